#include "estimator/residual.h"

HsResidual *hs_residual_new(const HsProblem *problem, const HsSpace *space, const double *solution,
                            double omega, double expected_error, const HsProgress *progress,
                            GError **error)
{
    HsWu *wu = hs_wu_new(space, solution, expected_error, progress, error);
    if (!wu)
        return NULL;
    const HsResidual residual = {problem, space, solution, wu,
                                 omega * omega * hs_wu_spline_integral(wu)};
    return g_memdup2(&residual, sizeof residual);
}

void hs_residual_free(HsResidual *residual)
{
    if (residual)
        hs_wu_free(residual->wu);
    g_free(residual);
}

void hs_residual_values(const HsResidual *residual, HsTriangleId triangle, size_t n,
                        const HsVec3 *points, double *values, double *wu)
{
    hs_problem_rhs(residual->problem, n, points, values);
    hs_wu_values(residual->wu, triangle, n, points, wu);
    for (size_t q = 0; q < n; q++)
        values[q] -= wu[q] + residual->mean_term;
}
