#include "adapt/estimate.h"

#include "adapt/load.h"
#include "mesh/triangle.h"
#include "operator/operator.h"
#include "quadrature/edge-graded.h"

/* Points between two looks at Cancel; a huge triangle of a high degree has many. */
#define BATCH 2048

typedef struct {
    double square;     /* ∫ R² */
    double with_error; /* ∫ R (u − u_h) */
    double hats[3];    /* ∫ R B' for the midpoint of each side */
} Integrals;

static void fill_nodes(HsNodes *nodes, const HsResidual *residual, HsTriangleId triangle,
                       HsCell quarters[4], int ends[4])
{
    HsVec3 corners[3];
    hs_mesh_corners(residual->space->mesh, triangle, corners);
    const HsCell whole = hs_cell_whole(corners);
    hs_cell_quarter(&whole, quarters);
    hs_edge_graded_fill(nodes, quarters, residual->space->degree, hs_load_needs_split,
                        residual->problem, ends);
}

static Integrals integrate(HsNodes *nodes, const HsResidual *residual, HsTriangleId triangle,
                           bool with_error, const HsProgress *progress)
{
    HsCell quarters[4];
    int ends[4];
    fill_nodes(nodes, residual, triangle, quarters, ends);
    double *r = nodes->values;
    double *exact = nodes->values + nodes->n;
    for (int first = 0; first < nodes->n; first += BATCH) {
        if (!hs_progress_check(progress, NULL))
            return (Integrals){0};
        hs_residual_values(residual, triangle, MIN(BATCH, nodes->n - first), nodes->points + first,
                           r + first, exact);
    }
    if (with_error)
        hs_problem_exact(residual->problem, nodes->n, nodes->points, exact);

    const int degree = residual->space->degree;
    double local[HS_BERNSTEIN_MAX];
    hs_space_gather(residual->space, residual->solution, triangle, local);
    Integrals sums = {0};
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

/* μ at the midpoint of an edge. */
static double midpoint_indicator(const HsResidual *residual, const Integrals *integrals, HsEdgeId e)
{
    const HsMesh *mesh = residual->space->mesh;
    const HsVec3 a = mesh->vertices[mesh->edges[e][0]];
    const HsVec3 b = mesh->vertices[mesh->edges[e][1]];
    HsVec3 opposite[2] = {{0}};
    double tested = 0;
    for (int side = 0; side < 2; side++) {
        const HsTriangleId t = mesh->edge_triangles[e][side];
        for (int i = 0; i < 3; i++) {
            if (mesh->triangle_edges[t][i] == e) {
                opposite[side] = mesh->vertices[mesh->triangles[t][i]];
                tested += integrals[t].hats[i];
            }
        }
    }
    const HsVec3 ring[6] = {b, hs_vec3_midpoint(b, opposite[0]), hs_vec3_midpoint(a, opposite[0]),
                            a, hs_vec3_midpoint(a, opposite[1]), hs_vec3_midpoint(b, opposite[1])};
    return tested / sqrt(hs_operator_hat_energy(residual->space, residual->omega,
                                                hs_vec3_midpoint(a, b), ring));
}

static void hierarchical_indicators(const HsResidual *residual, const Integrals *integrals,
                                    double *theta, const HsProgress *progress)
{
    const HsMesh *mesh = residual->space->mesh;
    g_autofree double *mu = g_new0(double, mesh->n_edges);
#pragma omp parallel for schedule(dynamic, 16)
    for (HsEdgeId e = 0; e < mesh->n_edges; e++)
        if (hs_progress_tick(progress, "Testing the midpoints", e, mesh->n_edges))
            mu[e] = midpoint_indicator(residual, integrals, e);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        const HsEdgeId *edges = mesh->triangle_edges[t];
        theta[t] = hs_vec3_norm((HsVec3){mu[edges[0]], mu[edges[1]], mu[edges[2]]});
    }
}

static bool refuse_triangle(const HsResidual *residual, HsTriangleId triangle, GError **error)
{
    g_auto(HsNodes) nodes = {0};
    HsCell quarters[4];
    int ends[4];
    fill_nodes(&nodes, residual, triangle, quarters, ends);
    return hs_load_refuse(residual->problem, nodes.n, nodes.points, error);
}

bool hs_estimate(const HsResidual *residual, const HsEstimates *estimates,
                 const HsProgress *progress, GError **error)
{
    const HsMesh *mesh = residual->space->mesh;
    const int32_t n = mesh->n_triangles;
    g_autofree Integrals *integrals = g_new0(Integrals, n);
#pragma omp parallel
    {
        g_auto(HsNodes) nodes = {0};
#pragma omp for schedule(dynamic, CLAMP(n / 256, 1, 32))
        for (HsTriangleId t = 0; t < n; t++) {
            if (!hs_progress_tick(progress, "Estimating", t, n))
                continue;
            integrals[t] = integrate(&nodes, residual, t, estimates->error != NULL, progress);
            HsVec3 corners[3];
            hs_mesh_corners(mesh, t, corners);
            if (estimates->eta)
                estimates->eta[t] = pow(hs_triangle_size(corners), 1 - estimates->sobolev) *
                                    sqrt(integrals[t].square);
        }
    }

    double with_error = 0;
    for (HsTriangleId t = 0; t < n; t++) {
        if (!isfinite(integrals[t].square + integrals[t].with_error))
            return refuse_triangle(residual, t, error);
        with_error += integrals[t].with_error;
    }
    /* Only rounding, or a wrong formula for u, makes it negative. */
    if (estimates->error)
        *estimates->error = sqrt(fabs(with_error));
    if (estimates->theta)
        hierarchical_indicators(residual, integrals, estimates->theta, progress);
    return hs_progress_check(progress, error);
}
