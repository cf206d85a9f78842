/* θ(τ)² = Σ μ² over the midpoints of τ off the rim, with μ = ∫ R B' / a(B', B')^½ for the hat B'
 * there. */
#include "estimator/estimator.h"
#include "operator/operator.h"

/* μ at the midpoint of an edge. */
static double midpoint_indicator(const HsEstimatorInput *input, HsEdgeId e)
{
    const HsMesh *mesh = input->space->mesh;
    const HsVec3 a = mesh->vertices[mesh->edges[e][0]];
    const HsVec3 b = mesh->vertices[mesh->edges[e][1]];
    HsVec3 opposite[2] = {{0}};
    double tested = 0;
    for (int side = 0; side < 2; side++) {
        const HsTriangleId t = mesh->edge_triangles[e][side];
        for (int i = 0; i < 3; i++) {
            if (mesh->triangle_edges[t][i] == e) {
                opposite[side] = mesh->vertices[mesh->triangles[t][i]];
                tested += input->integrals[t].hats[i];
            }
        }
    }
    const HsVec3 ring[6] = {b, hs_vec3_midpoint(b, opposite[0]), hs_vec3_midpoint(a, opposite[0]),
                            a, hs_vec3_midpoint(a, opposite[1]), hs_vec3_midpoint(b, opposite[1])};
    return tested /
           sqrt(hs_operator_hat_energy(input->space, input->omega, hs_vec3_midpoint(a, b), ring));
}

static bool indicate(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error)
{
    const HsMesh *mesh = input->space->mesh;
    g_autofree double *mu = g_new0(double, mesh->n_edges);
#pragma omp parallel for schedule(dynamic, 16)
    for (HsEdgeId e = 0; e < mesh->n_edges; e++)
        if (hs_progress_tick(progress, "Testing the midpoints", e, mesh->n_edges) &&
            hs_mesh_on_surface(mesh, mesh->edge_triangles[e][0]) && !hs_mesh_is_rim(mesh, e))
            mu[e] = midpoint_indicator(input, e);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        const HsEdgeId *edges = mesh->triangle_edges[t];
        indicators[t] = hs_vec3_norm((HsVec3){mu[edges[0]], mu[edges[1]], mu[edges[2]]});
    }
    return hs_progress_check(progress, error);
}

const HsEstimator hs_estimator_hierarchical = {
    .name = "hierarchical",
    .title = "Hierarchical",
    .symbol = "θ",
    .latex = "$\\theta$",
    .definition = "θ(τ)² = Σ (∫ <i>R B</i>)² / <i>a</i>(<i>B</i>, <i>B</i>)",
    .field = "theta",
    .field_title = "Hierarchical indicator θ",
    .linear_only = true,
    .uses_residual = true,
    .indicate = indicate,
};
