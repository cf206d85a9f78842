/* γ = η_u η_z estimates the error of the potential at the first probe, from the residuals of the
 * solution and of the dual solution z_h. γ(τ)² is the mean of η_u(τ)² η_z² and η_u² η_z(τ)². */
#include "estimator/estimator.h"
#include "estimator/residual-integrals.h"

static bool indicate(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error)
{
    const HsMesh *mesh = input->space->mesh;
    g_autoptr(HsResidual) residual = hs_residual_new(input->dual_problem, input->space, input->dual,
                                                     input->omega, 0, progress, error);
    g_autofree HsResidualIntegrals *dual =
        residual ? hs_residual_integrate(residual, false, progress, error) : NULL;
    if (!dual)
        return false;
    double of_u = 0, of_z = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        indicators[t] = hs_mesh_triangle_size(mesh, t);
        of_u += indicators[t] * input->integrals[t].square;
        of_z += indicators[t] * dual[t].square;
    }
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        indicators[t] =
            sqrt(indicators[t] * (input->integrals[t].square * of_z + of_u * dual[t].square) / 2);
    return true;
}

const HsEstimator hs_estimator_goal = {
    .name = "goal",
    .title = "Goal-oriented",
    .symbol = "γ",
    .latex = "$\\gamma$",
    .definition = "2 γ(τ)² = η<sub><i>u</i></sub>(τ)² η<sub><i>z</i></sub>² + "
                  "η<sub><i>u</i></sub>² η<sub><i>z</i></sub>(τ)²",
    .field = "gamma",
    .field_title = "Goal-oriented indicator γ",
    .uses_residual = true,
    .uses_dual = true,
    .indicate = indicate,
};
