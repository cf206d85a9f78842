#include "spline/kinks.h"

/* Where each edge is looked at: off its middle, where a jump may vanish by symmetry. */
#define ALONG 0.3

HsVec3 hs_gradient_at(const HsVec3 corners[3], int degree, const double *coefficients,
                      const double b[3])
{
    const double det = hs_vec3_det(corners[0], corners[1], corners[2]);
    HsVec3 gradient = {0, 0, 0};
    for (int i = 0; i < 3; i++) {
        double lower[HS_BERNSTEIN_MAX];
        hs_bernstein_step(degree, coefficients, (double[]){i == 0, i == 1, i == 2}, lower);
        const HsVec3 from = corners[(i + 1) % 3], side = hs_vec3_sub(corners[(i + 2) % 3], from);
        gradient =
            hs_vec3_add_scaled(gradient, degree * hs_bernstein_value(degree - 1, lower, b) / det,
                               hs_vec3_cross(from, side));
    }
    return gradient;
}

/* The square of the jump, times the cube of the length. */
static double kink_of(const HsSpace *space, const double *spline, HsEdgeId edge)
{
    const HsMesh *mesh = space->mesh;
    const HsVertexId *ends = mesh->edges[edge];
    HsVec3 gradients[2];
    for (int side = 0; side < 2; side++) {
        const HsTriangleId t = mesh->edge_triangles[edge][side];
        if (!hs_mesh_on_surface(mesh, t))
            return 0;
        HsVec3 corners[3];
        double local[HS_BERNSTEIN_MAX], b[3] = {0};
        b[hs_mesh_corner_of(mesh, t, ends[0])] = ALONG;
        b[hs_mesh_corner_of(mesh, t, ends[1])] = 1 - ALONG;
        hs_mesh_corners(mesh, t, corners);
        hs_space_gather(space, spline, t, local);
        gradients[side] = hs_gradient_at(corners, space->degree, local, b);
    }
    const double length = hs_vec3_distance(mesh->vertices[ends[0]], mesh->vertices[ends[1]]);
    const double rise = length * hs_vec3_distance(gradients[0], gradients[1]);
    return rise * rise * length;
}

double hs_kink_error(const HsSpace *space, const double *spline)
{
    const int32_t n = space->mesh->n_edges;
    g_autofree double *kinks = g_new(double, n);
#pragma omp parallel for if (n > 1000)
    for (HsEdgeId edge = 0; edge < n; edge++)
        kinks[edge] = kink_of(space, spline, edge);
    double sum = 0;
    for (HsEdgeId edge = 0; edge < n; edge++)
        sum += kinks[edge];
    return 0.07 * sqrt(sum * hs_body_size(space->mesh->body) / space->degree);
}
