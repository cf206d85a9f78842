#include "mesh/triangle.h"

#include <stdbool.h>

double hs_triangle_area(const HsVec3 corners[3])
{
    /* tan(area/2) = det(a, b, c) / (1 + a·b + b·c + c·a) */
    double below = 1;
    for (int i = 0; i < 3; i++)
        below += hs_vec3_dot(corners[i], corners[(i + 1) % 3]);
    return 2 * atan2(fabs(hs_vec3_det(corners[0], corners[1], corners[2])), below);
}

double hs_triangle_min_angle(const HsVec3 corners[3])
{
    /* At a corner a, the normals a × b and a × c have a cross product of length det(a, b, c). */
    const double det = fabs(hs_vec3_det(corners[0], corners[1], corners[2]));
    double smallest = G_PI;
    for (int i = 0; i < 3; i++) {
        const HsVec3 a = corners[i];
        const HsVec3 one = hs_vec3_cross(a, hs_vec3_sub(corners[(i + 1) % 3], a));
        const HsVec3 other = hs_vec3_cross(a, hs_vec3_sub(corners[(i + 2) % 3], a));
        smallest = fmin(smallest, atan2(det, hs_vec3_dot(one, other)));
    }
    return smallest;
}

/* Through the flat triangle's circumcentre: its normal would lose digits on a tiny triangle. */
HsVec3 hs_triangle_circumcentre(const HsVec3 corners[3])
{
    const HsVec3 u = hs_vec3_sub(corners[1], corners[0]);
    const HsVec3 v = hs_vec3_sub(corners[2], corners[0]);
    const HsVec3 normal = hs_vec3_cross(u, v);
    const HsVec3 lever =
        hs_vec3_sub(hs_vec3_scale(v, hs_vec3_dot(u, u)), hs_vec3_scale(u, hs_vec3_dot(v, v)));
    return hs_vec3_normalize(hs_vec3_add_scaled(corners[0], 0.5 / hs_vec3_dot(normal, normal),
                                                hs_vec3_cross(lever, normal)));
}

void hs_triangle_chords(const HsVec3 corners[3], double lengths[3])
{
    for (int i = 0; i < 3; i++)
        lengths[i] = hs_vec3_distance(corners[(i + 1) % 3], corners[(i + 2) % 3]);
}

/* The centre of the smallest cap, and in `rim` a corner on its boundary. */
static HsVec3 cap_centre(const HsVec3 corners[3], HsVec3 *rim)
{
    double lengths[3];
    hs_triangle_chords(corners, lengths);
    int apex = lengths[1] > lengths[0];
    if (lengths[2] > lengths[apex])
        apex = 2;
    *rim = corners[(apex + 1) % 3];
    const HsVec3 middle = hs_vec3_midpoint(*rim, corners[(apex + 2) % 3]);
    const bool holds_apex =
        hs_vec3_distance(middle, corners[apex]) <= hs_vec3_distance(middle, *rim);
    return holds_apex ? middle : hs_triangle_circumcentre(corners);
}

double hs_triangle_cap(const HsVec3 corners[3], HsVec3 *centre)
{
    HsVec3 rim;
    const HsVec3 middle = cap_centre(corners, &rim);
    if (centre)
        *centre = middle;
    return hs_vec3_angle(middle, rim);
}

double hs_triangle_size(const HsVec3 corners[3])
{
    return tan(hs_triangle_cap(corners, NULL));
}

double hs_triangle_flat_radius(const HsVec3 corners[3])
{
    double sides[3];
    hs_triangle_chords(corners, sides);
    const double longest = fmax(sides[0], fmax(sides[1], sides[2]));
    if (2 * longest * longest >= sides[0] * sides[0] + sides[1] * sides[1] + sides[2] * sides[2])
        return longest / 2;
    return sides[0] * sides[1] * sides[2] / (2 * hs_vec3_norm(hs_triangle_flat_normal(corners)));
}

void hs_triangle_coordinates(const HsVec3 corners[3], HsVec3 x, double b[3])
{
    const double scale = 1 / hs_vec3_det(corners[0], corners[1], corners[2]);
    b[0] = scale * hs_vec3_det(x, corners[1], corners[2]);
    b[1] = scale * hs_vec3_det(x, corners[2], corners[0]);
    b[2] = scale * hs_vec3_det(x, corners[0], corners[1]);
}
