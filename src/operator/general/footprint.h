/* What is kept of each triangle, so that pairs of them are quickly told apart. */
#pragma once

#include "mesh/mesh.h"

typedef struct {
    HsVec3 corners[3], centre;
    double length;          /* as hs_polygon_length */
    double det;             /* of the corners */
    double turned[3][3][3]; /* as hs_density_turned_gradients */
    double bulge;           /* of the sphere over the flat triangle */
} HsFootprint;

/* One for each triangle. Free with g_free. */
HsFootprint *hs_footprints_new(const HsMesh *mesh);

/* A lower bound on the distance between two, along the line through their centres. */
static inline double hs_footprint_gap(const HsFootprint *a, const HsFootprint *b)
{
    const HsVec3 between = hs_vec3_sub(b->centre, a->centre);
    double a_reach = 0, b_reach = 0;
    for (int i = 0; i < 3; i++) {
        const double forward = hs_vec3_dot(hs_vec3_sub(a->corners[i], a->centre), between);
        const double backward = hs_vec3_dot(hs_vec3_sub(b->centre, b->corners[i]), between);
        a_reach = MAX(a_reach, forward);
        b_reach = MAX(b_reach, backward);
    }
    const double square = hs_vec3_dot(between, between);
    return (square - a_reach - b_reach) / sqrt(square + DBL_MIN) - a->bulge - b->bulge;
}
