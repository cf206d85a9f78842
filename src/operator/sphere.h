/* What the backends for the sphere have in common. */
#pragma once

#include "operator/backend.h"

/* Sets all but the sources, and leaves the far field to be expanded and evaluated. */
bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error);
