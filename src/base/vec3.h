/* Points and vectors in space. Longitude 0 is +x, longitude 90° east is +y, north is +z. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct {
    double x, y, z;
} HsVec3;

static inline HsVec3 hs_vec3_add(HsVec3 a, HsVec3 b)
{
    return (HsVec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline HsVec3 hs_vec3_sub(HsVec3 a, HsVec3 b)
{
    return (HsVec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline HsVec3 hs_vec3_scale(HsVec3 a, double s)
{
    return (HsVec3){s * a.x, s * a.y, s * a.z};
}

/* a + s b */
static inline HsVec3 hs_vec3_add_scaled(HsVec3 a, double s, HsVec3 b)
{
    return (HsVec3){a.x + s * b.x, a.y + s * b.y, a.z + s * b.z};
}

static inline double hs_vec3_dot(HsVec3 a, HsVec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline HsVec3 hs_vec3_cross(HsVec3 a, HsVec3 b)
{
    return (HsVec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double hs_vec3_norm(HsVec3 a)
{
    return sqrt(hs_vec3_dot(a, a));
}

static inline double hs_vec3_distance(HsVec3 a, HsVec3 b)
{
    return hs_vec3_norm(hs_vec3_sub(a, b));
}

static inline HsVec3 hs_vec3_normalize(HsVec3 a)
{
    return hs_vec3_scale(a, 1 / hs_vec3_norm(a));
}

/* The middle of the shorter arc between two unit vectors. */
static inline HsVec3 hs_vec3_midpoint(HsVec3 a, HsVec3 b)
{
    return hs_vec3_normalize(hs_vec3_add(a, b));
}

/* a · (b × c), taken from differences so that it keeps its digits on tiny triangles. */
static inline double hs_vec3_det(HsVec3 a, HsVec3 b, HsVec3 c)
{
    return hs_vec3_dot(a, hs_vec3_cross(hs_vec3_sub(b, a), hs_vec3_sub(c, a)));
}

/* The angle between two unit vectors, accurate near 0 and π too. */
static inline double hs_vec3_angle(HsVec3 a, HsVec3 b)
{
    return 2 * atan2(hs_vec3_distance(a, b), hs_vec3_norm(hs_vec3_add(a, b)));
}

/* The straight distance from a unit vector to the shorter arc between two others. */
static inline double hs_arc_distance(HsVec3 a, HsVec3 b, HsVec3 x)
{
    const HsVec3 normal = hs_vec3_cross(a, hs_vec3_sub(b, a));
    if (hs_vec3_dot(hs_vec3_cross(a, x), normal) <= 0 ||
        hs_vec3_dot(hs_vec3_cross(x, b), normal) <= 0)
        return fmin(hs_vec3_distance(a, x), hs_vec3_distance(b, x));
    const double sine = fabs(hs_vec3_dot(x, normal)) / hs_vec3_norm(normal);
    return sine * sqrt(2 / (1 + sqrt(fmax(1 - sine * sine, 0))));
}

/* Σ weights[i] corners[i] */
static inline HsVec3 hs_vec3_combine(const HsVec3 corners[3], const double weights[3])
{
    HsVec3 sum = hs_vec3_scale(corners[0], weights[0]);
    sum = hs_vec3_add_scaled(sum, weights[1], corners[1]);
    return hs_vec3_add_scaled(sum, weights[2], corners[2]);
}

/* Angles in degrees. */
static inline HsVec3 hs_vec3_from_lon_lat(double lon, double lat)
{
    const double radian = G_PI / 180;
    const double ring = cos(lat * radian);
    return (HsVec3){ring * cos(lon * radian), ring * sin(lon * radian), sin(lat * radian)};
}

/* Degrees east, from −180 to 180. */
static inline double hs_vec3_lon(HsVec3 a)
{
    return atan2(a.y, a.x) * (180 / G_PI);
}

/* Degrees north. */
static inline double hs_vec3_lat(HsVec3 a)
{
    return atan2(a.z, hypot(a.x, a.y)) * (180 / G_PI);
}
