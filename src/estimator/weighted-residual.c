/* η(τ) = h^(1 − s) ‖R‖ on τ. */
#include "estimator/estimator.h"

static bool indicate(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error)
{
    const HsMesh *mesh = input->space->mesh;
#pragma omp parallel for
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        indicators[t] = pow(hs_mesh_triangle_size(mesh, t), 1 - input->sobolev) *
                        sqrt(input->integrals[t].square);
    return true;
}

const HsEstimator hs_estimator_weighted_residual = {
    .name = "residual",
    .title = "Residual",
    .symbol = "η",
    .latex = "$\\eta$",
    .definition = "η(τ) = <i>h</i><sup>1−<i>s</i></sup> ‖<i>R</i>‖<sub>τ</sub>",
    .field = "eta",
    .field_title = "Residual indicator η",
    .uses_residual = true,
    .uses_sobolev = true,
    .indicate = indicate,
};
