#include "estimator/residual-fit.h"

#include "base/vector.h"

/* What the fit of R may miss, of R. That is orthogonal to the fit, and so counts by its square. */
#define MISS 0.08

/* What the fit of W u_h may miss, of R; that is not orthogonal to f. */
#define WU_MISS 0.025

/* A lower fit has too few nodes to tell what it misses. */
#define LEAST_DEGREE 4

void hs_residual_fit_init(HsResidualFit *fit, const HsResidual *residual, HsTriangleId triangle,
                          bool fine)
{
    const int degree = residual->space->degree + (fine ? 4 : 2);
    const HsLogFit *log_fit = hs_log_fit(CLAMP(degree, LEAST_DEGREE, HS_LOG_FIT_MAX_DEGREE));
    fit->residual = residual;
    fit->triangle = triangle;
    fit->log_fit = log_fit;
    hs_mesh_corners(residual->space->mesh, triangle, fit->corners);
    for (int q = 0; q < log_fit->n_nodes; q++) {
        const double *node = log_fit->nodes[q];
        const HsVec3 flat =
            hs_vec3_combine(fit->corners, (double[]){1 - node[0] - node[1], node[0], node[1]});
        fit->lifts[q] = 1 / hs_vec3_norm(flat);
        fit->points[q] = hs_vec3_scale(flat, fit->lifts[q]);
    }
    hs_residual_values(residual, triangle, log_fit->n_nodes, fit->points, fit->r, fit->wu);
}

bool hs_residual_fit_integrate(const HsResidualFit *fit, bool with_error, HsResidualIntegrals *sums)
{
    const HsResidual *residual = fit->residual;
    const HsLogFit *log_fit = fit->log_fit;
    const HsVec3 *corners = fit->corners;
    const int n = log_fit->n_nodes;
    const double area = hs_vec3_det(corners[0], corners[1], corners[2]) / 2;
    /* Each factor of a product takes the root of the area element. */
    double roots[HS_LOG_FIT_MAX_NODES], r[HS_LOG_FIT_MAX_NODES], tested[HS_LOG_FIT_MAX_NODES];
    for (int q = 0; q < n; q++) {
        roots[q] = fit->lifts[q] * sqrt(area * fit->lifts[q]);
        r[q] = roots[q] * fit->r[q];
    }
    hs_log_fit_apply(log_fit, log_fit->mass, n, r, tested);
    const double miss = hs_log_fit_miss(log_fit, r);
    *sums = (HsResidualIntegrals){.square = hs_dot(n, r, tested) + miss};
    if (!(miss <= MISS * MISS * sums->square))
        return false;

    if (with_error)
        hs_log_fit_apply(log_fit, log_fit->smooth_mass, n, r, tested);
    for (int q = 0; q < n; q++)
        r[q] *= roots[q] * fit->lifts[q];
    double hats[HS_PAD];
    hs_log_fit_apply(log_fit, log_fit->hats, 3, r, hats);
    for (int i = 0; i < 3; i++)
        sums->hats[i] =
            hats[i] * hs_vec3_norm(hs_vec3_add(corners[(i + 1) % 3], corners[(i + 2) % 3])) / 2;
    if (!with_error)
        return true;
    double exact[HS_LOG_FIT_MAX_NODES], local[HS_BERNSTEIN_MAX];
    hs_problem_exact(residual->problem, n, fit->points, exact);
    hs_space_gather(residual->space, residual->solution, fit->triangle, local);
    for (int q = 0; q < n; q++) {
        const double s = log_fit->nodes[q][0], t = log_fit->nodes[q][1], lift = fit->lifts[q];
        const double value = hs_bernstein_value(residual->space->degree, local,
                                                (double[]){lift * (1 - s - t), lift * s, lift * t});
        sums->with_error += tested[q] * roots[q] * (exact[q] - value);
    }
    return true;
}

bool hs_residual_fit_values(HsResidualFit *fit, const HsNodes *nodes, const HsCell quarters[4],
                            const int ends[4], double *r)
{
    const HsResidual *residual = fit->residual;
    const HsLogFit *log_fit = fit->log_fit;
    double coefficients[HS_LOG_FIT_MAX_NODES], square = 0, area = 0;
    hs_log_fit_solve(log_fit, fit->wu, coefficients);
    hs_problem_rhs(residual->problem, nodes->n, nodes->points, r);
    for (int i = 0, q = 0; i < 4; i++) {
        for (; q < ends[i]; q++) {
            const HsVec3 b = hs_vec3_combine(quarters[i].b, nodes->b[q]);
            const double scale = 1 / (b.x + b.y + b.z);
            r[q] -= hs_log_fit_value(log_fit, coefficients, scale * b.y, scale * b.z) +
                    residual->mean_term;
            square += nodes->weights[q] * r[q] * r[q];
            area += nodes->weights[q];
        }
    }
    return area * hs_log_fit_miss(log_fit, fit->wu) <= WU_MISS * WU_MISS * square;
}
