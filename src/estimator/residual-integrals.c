#include "estimator/residual-integrals.h"

#include "estimator/residual-fit.h"
#include "mesh/triangle.h"
#include "problem/load.h"
#include "quadrature/edge-graded.h"

/* Points between two looks at Cancel; a huge triangle of a high degree has many. */
#define BATCH 2048

/* The radii of triangles from which the sphere's curvature takes a fine fit, and defeats it. */
#define LARGE_RADIUS 0.3
#define HUGE_RADIUS 0.7

static void fill_nodes(HsNodes *nodes, const HsResidual *residual, HsTriangleId triangle,
                       HsCell quarters[4], int ends[4])
{
    HsVec3 corners[3];
    hs_mesh_corners(residual->space->mesh, triangle, corners);
    const HsCell whole = hs_cell_whole(corners);
    hs_cell_quarter(&whole, quarters);
    hs_edge_graded_fill(nodes, quarters, residual->space->degree, hs_error_needs_split,
                        residual->problem, ends);
    hs_body_carry_weights(residual->space->mesh->body, nodes->n, nodes->points, nodes->weights);
}

/* `fit` may be NULL. */
static HsResidualIntegrals integrate_by_rule(HsNodes *nodes, const HsResidual *residual,
                                             HsTriangleId triangle, HsResidualFit *fit,
                                             bool with_error, const HsProgress *progress)
{
    HsCell quarters[4];
    int ends[4];
    fill_nodes(nodes, residual, triangle, quarters, ends);
    double *r = nodes->values;
    double *exact = nodes->values + nodes->n;
    const bool filled = fit && hs_residual_fit_values(fit, nodes, quarters, ends, r);
    for (int first = 0; !filled && first < nodes->n; first += BATCH) {
        if (!hs_progress_check(progress, NULL))
            return (HsResidualIntegrals){0};
        hs_residual_values(residual, triangle, MIN(BATCH, nodes->n - first), nodes->points + first,
                           r + first, exact);
    }
    if (with_error)
        hs_problem_exact(residual->problem, nodes->n, nodes->points, exact);

    const int degree = residual->space->degree;
    double local[HS_BERNSTEIN_MAX];
    hs_space_gather(residual->space, residual->solution, triangle, local);
    HsResidualIntegrals sums = {0};
    for (int i = 0, q = 0; i < 4; i++) {
        HsVec3 tested = {0}; /* ∫ R b over the quarter */
        for (; q < ends[i]; q++) {
            const double weighted = nodes->weights[q] * r[q];
            const double *b = nodes->b[q];
            sums.square += weighted * r[q];
            tested = hs_vec3_add_scaled(tested, weighted, (HsVec3){b[0], b[1], b[2]});
            if (with_error) {
                const HsVec3 whole = hs_vec3_combine(quarters[i].b, b);
                const double value =
                    hs_bernstein_value(degree, local, (const double[]){whole.x, whole.y, whole.z});
                sums.with_error += weighted * (exact[q] - value);
            }
        }
        const double parts[3] = {tested.x, tested.y, tested.z};
        for (int j = 0; j < 3; j++)
            if (j != i)
                sums.hats[i == 3 ? j : 3 - i - j] += parts[j];
    }
    return sums;
}

static HsResidualIntegrals integrate(HsNodes *nodes, const HsResidual *residual,
                                     HsTriangleId triangle, bool with_error,
                                     const HsProgress *progress)
{
    /* On a body W u_h is a fit already. */
    if (residual->space->mesh->body)
        return integrate_by_rule(nodes, residual, triangle, NULL, with_error, progress);
    HsVec3 corners[3], centre;
    hs_mesh_corners(residual->space->mesh, triangle, corners);
    const double radius = hs_triangle_cap(corners, &centre);
    const bool resolved =
        !hs_problem_has_detail(residual->problem, centre, radius, 0, HS_ERROR_SLACK);
    HsResidualFit fit;
    hs_residual_fit_init(&fit, residual, triangle, radius > LARGE_RADIUS || !resolved);
    HsResidualIntegrals sums;
    if (resolved && radius < HUGE_RADIUS && hs_residual_fit_integrate(&fit, with_error, &sums))
        return sums;
    return integrate_by_rule(nodes, residual, triangle, &fit, with_error, progress);
}

static bool refuse_triangle(const HsResidual *residual, HsTriangleId triangle, GError **error)
{
    g_auto(HsNodes) nodes = {0};
    HsCell quarters[4];
    int ends[4];
    fill_nodes(&nodes, residual, triangle, quarters, ends);
    return hs_load_refuse(residual->problem, nodes.n, nodes.points, error);
}

HsResidualIntegrals *hs_residual_integrate(const HsResidual *residual, bool with_error,
                                           const HsProgress *progress, GError **error)
{
    const int32_t n = residual->space->mesh->n_triangles;
    g_autofree HsResidualIntegrals *integrals = g_new0(HsResidualIntegrals, n);
#pragma omp parallel
    {
        g_auto(HsNodes) nodes = {0};
#pragma omp for schedule(dynamic, CLAMP(n / 256, 1, 32))
        for (HsTriangleId t = 0; t < n; t++)
            if (hs_progress_tick(progress, "Estimating", t, n) &&
                hs_mesh_on_surface(residual->space->mesh, t))
                integrals[t] = integrate(&nodes, residual, t, with_error, progress);
    }
    for (HsTriangleId t = 0; t < n; t++) {
        if (!isfinite(integrals[t].square + integrals[t].with_error)) {
            refuse_triangle(residual, t, error);
            return NULL;
        }
    }
    return hs_progress_check(progress, error) ? g_steal_pointer(&integrals) : NULL;
}
