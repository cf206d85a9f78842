/* The jumps of the normal derivative of S_1^0 across edges; see radial.h. */
#pragma once

#include "mesh/mesh.h"

/* The four hat functions that bend along an edge, and the jump J of each. */
typedef struct {
    HsVertexId vertices[4]; /* its two ends, then the far corners on its left and right */
    double jumps[4];
} HsJumps;

HsJumps hs_jumps_of_edge(const HsMesh *mesh, HsEdgeId edge);

/* The derivatives of a triangle's three coordinates into it, across the side from a to b. */
void hs_jumps_inward(HsVec3 a, HsVec3 b, HsVec3 opposite, double derivatives[3]);

/* The point at `angle` along the great circle that leaves `from` in the unit direction `tangent`.
 */
static inline HsVec3 hs_arc_point(HsVec3 from, HsVec3 tangent, double angle)
{
    return hs_vec3_add_scaled(hs_vec3_scale(from, cos(angle)), sin(angle), tangent);
}
