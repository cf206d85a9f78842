#include "estimator/gradient.h"

#include "quadrature/nodes.h"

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
