/* What the backends for the sphere have in common. */
#pragma once

#include "operator/backend.h"

/* The far field of W u. */
typedef struct {
    int leaf_size;
    HsAdmissibility admissibility;
    int order;     /* of the interpolation on a leaf */
    double growth; /* the order rises by one for each so many times more triangles in a cluster */
} HsWuScheme;

/* Sets the partition, and the far field, which is still to be expanded and evaluated. */
bool hs_sphere_wu_init(HsWu *wu, const HsWuScheme *scheme, HsKernel kernel,
                       const HsProgress *progress, GError **error);
