/* The jumps of the normal derivative of S_1^0 across edges; see radial.h. */
#include "operator/linear/linear.h"

void hs_jumps_inward(HsVec3 a, HsVec3 b, HsVec3 opposite, double derivatives[3])
{
    /* The gradient of each coordinate is the cross product of the other corners over det. */
    const HsVec3 normal = hs_vec3_cross(a, hs_vec3_sub(b, a));
    const double sine = hs_vec3_norm(normal);
    const double scale = 1 / (sine * fabs(hs_vec3_det(a, b, opposite)));
    derivatives[0] = scale * hs_vec3_dot(normal, hs_vec3_cross(b, hs_vec3_sub(opposite, b)));
    derivatives[1] = scale * hs_vec3_dot(normal, hs_vec3_cross(opposite, hs_vec3_sub(a, opposite)));
    derivatives[2] = scale * sine * sine;
}

HsJumps hs_jumps_of_edge(const HsMesh *mesh, HsEdgeId edge)
{
    const HsVertexId a = mesh->edges[edge][0];
    const HsVertexId b = mesh->edges[edge][1];
    HsJumps result = {.vertices = {a, b}};
    for (int side = 0; side < 2; side++) {
        const HsVertexId *corners = mesh->triangles[mesh->edge_triangles[edge][side]];
        const HsVertexId opposite = corners[0] + corners[1] + corners[2] - a - b;
        double derivatives[3];
        hs_jumps_inward(mesh->vertices[a], mesh->vertices[b], mesh->vertices[opposite],
                        derivatives);
        result.vertices[2 + side] = opposite;
        result.jumps[0] += derivatives[0];
        result.jumps[1] += derivatives[1];
        result.jumps[2 + side] = derivatives[2];
    }
    return result;
}
