/* The geometry of one spherical triangle, given by its corners. */
#pragma once

#include "base/vec3.h"

double hs_triangle_area(const HsVec3 corners[3]);

static inline HsVec3 hs_triangle_centre(const HsVec3 corners[3])
{
    return hs_vec3_normalize(hs_vec3_add(hs_vec3_add(corners[0], corners[1]), corners[2]));
}

/* Of the flat triangle; its length is twice the area. */
static inline HsVec3 hs_triangle_flat_normal(const HsVec3 corners[3])
{
    return hs_vec3_cross(hs_vec3_sub(corners[1], corners[0]), hs_vec3_sub(corners[2], corners[0]));
}

HsVec3 hs_triangle_circumcentre(const HsVec3 corners[3]);

/* The straight length of the edge opposite each corner. */
void hs_triangle_chords(const HsVec3 corners[3], double lengths[3]);

/* In radians. */
double hs_triangle_min_angle(const HsVec3 corners[3]);

/* The angular radius of the smallest cap that holds the triangle. `centre` is nullable. */
double hs_triangle_cap(const HsVec3 corners[3], HsVec3 *centre);

/* The mesh size h: the tangent of that radius. */
double hs_triangle_size(const HsVec3 corners[3]);

/* The radius of the smallest disc that holds the flat triangle, whose corners may be anywhere. */
double hs_triangle_flat_radius(const HsVec3 corners[3]);

/* Solves x = Σ b[i] corners[i]. The b do not sum to 1. Accurate on tiny triangles. */
void hs_triangle_coordinates(const HsVec3 corners[3], HsVec3 x, double b[3]);
