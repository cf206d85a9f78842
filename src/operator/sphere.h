/* What the backends for the sphere have in common. */
#pragma once

#include "operator/backend.h"
#include "quadrature/rule.h"

typedef struct {
    int leaf_size;
    HsAdmissibility admissibility;
    int order;          /* of the interpolation on a leaf */
    const HsRule *rule; /* for the moments of the basis functions */
    /* Sets every near entry. After ∫ B_i, op->integrals holds ∫ B_i x, ∫ B_i y and ∫ B_i z. */
    void (*fill_near)(HsOperator *op, const HsProgress *progress);
    /* The coefficients of 1 in an even degree, and of x · axis in an odd one. */
    void (*low_harmonic)(const HsSpace *space, HsVec3 axis, double *spline);
} HsSphereScheme;

bool hs_sphere_assemble(HsOperator *op, const HsSphereScheme *scheme, const HsProgress *progress,
                        GError **error);

/* Appends basis function i as charges at a rule's points, at most 256, on each of its triangles. */
void hs_sphere_sample_basis(const HsOperator *op, HsCoefficientId i, const HsRule *rule,
                            HsCloud *charges);

/* Sets all but the sources, and leaves the far field to be expanded and evaluated. */
bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error);
