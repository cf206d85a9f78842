/* After Zienkiewicz and Zhu: ζ(τ) = h^½ ‖∇u_h − G‖ on τ. On each triangle u_h is g · x, and G is
 * made of the means of those vectors g at the vertices, so that ζ vanishes for u = x, y and z. */
#include "estimator/estimator.h"
#include "estimator/gradient.h"
#include "mesh/triangle.h"

/* `data` holds g − G at the corners. */
static HsVec3 defect_at(const void *data, const double b[3])
{
    return hs_vec3_scale(hs_vec3_combine(data, b), 1 / (b[0] + b[1] + b[2]));
}

static bool indicate(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error)
{
    const HsMesh *mesh = input->space->mesh;
    g_autofree HsVec3 *own = g_new0(HsVec3, mesh->n_triangles);
    g_autofree HsVec3 *sums = g_new0(HsVec3, mesh->n_vertices);
    g_autofree double *areas = g_new0(double, mesh->n_vertices);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (!hs_mesh_on_surface(mesh, t))
            continue;
        HsVec3 corners[3];
        double local[3];
        hs_mesh_corners(mesh, t, corners);
        hs_space_gather(input->space, input->solution, t, local);
        own[t] = hs_gradient_at(corners, 1, local, (double[]){1, 0, 0});
        const double area = hs_triangle_area(corners);
        for (int i = 0; i < 3; i++) {
            const HsVertexId v = mesh->triangles[t][i];
            sums[v] = hs_vec3_add_scaled(sums[v], area, own[t]);
            areas[v] += area;
        }
    }
#pragma omp parallel for schedule(dynamic, 64)
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (!hs_progress_tick(progress, "Averaging", t, mesh->n_triangles) ||
            !hs_mesh_on_surface(mesh, t))
            continue;
        HsVec3 defects[3];
        for (int i = 0; i < 3; i++) {
            const HsVertexId v = mesh->triangles[t][i];
            defects[i] = hs_vec3_add_scaled(own[t], -1 / areas[v], sums[v]);
        }
        indicators[t] = sqrt(hs_mesh_triangle_size(mesh, t) *
                             hs_gradient_square(mesh, t, 1, defect_at, defects));
    }
    return hs_progress_check(progress, error);
}

const HsEstimator hs_estimator_averaging = {
    .name = "averaging",
    .title = "Averaging",
    .symbol = "ζ",
    .latex = "$\\zeta$",
    .definition =
        "ζ(τ) = <i>h</i><sup>½</sup> ‖∇<i>u</i><sub><i>h</i></sub> − <i>G</i>‖<sub>τ</sub>",
    .field = "zeta",
    .field_title = "Averaging indicator ζ",
    .linear_only = true,
    .ignores_data = true,
    .indicate = indicate,
};
