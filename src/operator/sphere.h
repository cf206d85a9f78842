/* What the backends for the sphere have in common. */
#pragma once

#include "operator/backend.h"

typedef struct {
    int leaf_size;
    HsAdmissibility admissibility;
    int order; /* of the interpolation on a leaf */
    /* Sets every near entry. After ∫ B_i, op->integrals holds ∫ B_i x, ∫ B_i y and ∫ B_i z. */
    void (*fill_near)(HsOperator *op, const HsProgress *progress);
} HsSphereScheme;

bool hs_sphere_assemble(HsOperator *op, const HsSphereScheme *scheme, const HsProgress *progress,
                        GError **error);

/* An HsChargesFunc of an operator, whose rule has at most 256 points. */
void hs_sphere_sample_basis(const void *data, HsCoefficientId i, HsCloud *charges);

/* Sets all but the sources, and leaves the far field to be expanded and evaluated. */
bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error);
