#include "estimator/gradient.h"

#include "quadrature/nodes.h"
#include "spline/bernstein.h"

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

static HsVec3 across(HsVec3 vector, HsVec3 normal)
{
    return hs_vec3_add_scaled(vector, -hs_vec3_dot(vector, normal), normal);
}

/* Kept constant along rays, v has the gradient ∇_S v / ρ on the body. */
double hs_gradient_square(const HsMesh *mesh, HsTriangleId triangle, int degree,
                          HsGradient gradient, const void *data)
{
    HsVec3 corners[3];
    hs_mesh_corners(mesh, triangle, corners);
    g_auto(HsNodes) nodes = {0};
    hs_nodes_fill(&nodes, mesh->body, corners, hs_rule(2 * degree + 1), NULL, NULL);
    double sum = 0;
    for (int q = 0; q < nodes.n; q++) {
        HsVec3 normal;
        const HsVec3 point = hs_body_point(mesh->body, nodes.points[q], &normal);
        const HsVec3 along = across(across(gradient(data, nodes.b[q]), nodes.points[q]), normal);
        sum += nodes.weights[q] * hs_vec3_dot(along, along) / hs_vec3_dot(point, point);
    }
    return sum;
}
