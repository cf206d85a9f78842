/* The residual R = f − W u_h − ω² ∫ u_h at points. */
#pragma once

#include "operator/operator.h"
#include "problem/problem.h"

/* Borrows all but W u. */
typedef struct {
    const HsProblem *problem;
    const HsSpace *space;
    const double *solution;
    double omega;
    HsWu *wu;
} HsResidual;

/* Completes a residual whose other members are set. */
static inline bool hs_residual_prepare(HsResidual *residual, const HsProgress *progress,
                                       GError **error)
{
    residual->wu = hs_wu_new(residual->space, residual->solution, progress, error);
    return residual->wu != NULL;
}

static inline void hs_residual_clear(HsResidual *residual)
{
    g_clear_pointer(&residual->wu, hs_wu_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsResidual, hs_residual_clear)

/* At n points inside a triangle, with room for n more values in `scratch`. */
static inline void hs_residual_values(const HsResidual *residual, HsTriangleId triangle, size_t n,
                                      const HsVec3 *points, double *values, double *scratch)
{
    const double shift = residual->omega * residual->omega * hs_wu_spline_integral(residual->wu);
    hs_problem_rhs(residual->problem, n, points, values);
    hs_wu_values(residual->wu, triangle, n, points, scratch);
    for (size_t q = 0; q < n; q++)
        values[q] -= scratch[q] + shift;
}
