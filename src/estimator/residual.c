#include "estimator/residual.h"

#include "operator/operator.h"
#include "problem/load.h"
#include "quadrature/edge-graded.h"

/* Points between two looks at Cancel; a huge triangle of a high degree has many. */
#define BATCH 2048

struct HsResidual {
    const HsProblem *problem;
    const HsSpace *space;
    const double *solution;
    HsWu *wu;
    double mean_term; /* ω² ∫ u_h */
};

HsResidual *hs_residual_new(const HsProblem *problem, const HsSpace *space, const double *solution,
                            double omega, const HsProgress *progress, GError **error)
{
    HsWu *wu = hs_wu_new(space, solution, progress, error);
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
                        const HsVec3 *points, double *values, double *scratch)
{
    hs_problem_rhs(residual->problem, n, points, values);
    hs_wu_values(residual->wu, triangle, n, points, scratch);
    for (size_t q = 0; q < n; q++)
        values[q] -= scratch[q] + residual->mean_term;
}

static void fill_nodes(HsNodes *nodes, const HsResidual *residual, HsTriangleId triangle,
                       HsCell quarters[4], int ends[4])
{
    HsVec3 corners[3];
    hs_mesh_corners(residual->space->mesh, triangle, corners);
    const HsCell whole = hs_cell_whole(corners);
    hs_cell_quarter(&whole, quarters);
    hs_edge_graded_fill(nodes, quarters, residual->space->degree, hs_load_needs_split,
                        residual->problem, ends);
    hs_body_carry_weights(residual->space->mesh->body, nodes->n, nodes->points, nodes->weights);
}

static HsResidualIntegrals integrate(HsNodes *nodes, const HsResidual *residual,
                                     HsTriangleId triangle, bool with_error,
                                     const HsProgress *progress)
{
    HsCell quarters[4];
    int ends[4];
    fill_nodes(nodes, residual, triangle, quarters, ends);
    double *r = nodes->values;
    double *exact = nodes->values + nodes->n;
    for (int first = 0; first < nodes->n; first += BATCH) {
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
