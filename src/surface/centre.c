#include "surface/centre.h"

#include <float.h>

#include "mesh/triangle.h"

#define CUTS 400

/* A point will do if it keeps this share of the best one's distance from the planes. */
#define ORIGIN_SHARE 0.03
#define MASS_SHARE 0.3

typedef struct {
    HsVec3 normal; /* outward, or zero if the face has no area */
    HsVec3 corner;
} Plane;

static void corners_of(const HsFaceList *faces, HsTriangleId t, HsVec3 corners[3])
{
    for (int i = 0; i < 3; i++)
        corners[i] = faces->vertices[faces->triangles[t][i]];
}

/* Returns the centre of mass, and sets a radius about it that holds all. */
static HsVec3 find_planes(const HsFaceList *faces, Plane *planes, double *radius)
{
    const HsVec3 apex = faces->vertices[faces->triangles[0][0]];
    HsVec3 moment = {0, 0, 0};
    double volume = 0;
    *radius = 0;
    for (HsTriangleId t = 0; t < faces->n_triangles; t++) {
        HsVec3 corners[3];
        corners_of(faces, t, corners);
        planes[t] = (Plane){hs_triangle_flat_normal(corners), corners[0]};
        const double cone = hs_vec3_dot(planes[t].normal, hs_vec3_sub(corners[0], apex));
        volume += cone;
        for (int i = 0; i < 3; i++) {
            moment = hs_vec3_add_scaled(moment, cone / 4, hs_vec3_sub(corners[i], apex));
            *radius = fmax(*radius, 2 * hs_vec3_distance(corners[i], apex));
        }
    }
    for (HsTriangleId t = 0; t < faces->n_triangles; t++) {
        const double length = hs_vec3_norm(planes[t].normal);
        planes[t].normal =
            hs_vec3_scale(planes[t].normal, length > 0 ? copysign(1, volume) / length : 0);
    }
    return hs_vec3_norm(moment) < fabs(volume) * *radius
               ? hs_vec3_add_scaled(apex, 1 / volume, moment)
               : apex;
}

static double depth_behind(const Plane *plane, HsVec3 point)
{
    return hs_vec3_dot(plane->normal, plane->normal) > 0
               ? hs_vec3_dot(plane->normal, hs_vec3_sub(plane->corner, point))
               : INFINITY;
}

static double least_depth(int32_t n, const Plane *planes, HsVec3 point, HsTriangleId *nearest)
{
    double least = INFINITY;
    *nearest = 0;
    for (HsTriangleId t = 0; t < n; t++) {
        const double depth = depth_behind(&planes[t], point);
        if (depth < least) {
            least = depth;
            *nearest = t;
        }
    }
    return least;
}

/* The least depth is concave, so the ellipsoid method finds its maximum. The ellipsoid is `point`
 * plus the `axes` times the unit ball. */
static HsVec3 deepest_point(int32_t n, const Plane *planes, HsVec3 point, double radius)
{
    HsVec3 axes[3] = {{radius, 0, 0}, {0, radius, 0}, {0, 0, radius}}, best = point;
    double most = -INFINITY;
    for (int cut = 0; cut < CUTS; cut++) {
        HsTriangleId nearest;
        const double depth = least_depth(n, planes, point, &nearest);
        if (depth > most + 1e-12 * radius) {
            most = depth;
            best = point;
        }
        const HsVec3 normal = planes[nearest].normal;
        const HsVec3 unit =
            hs_vec3_normalize((HsVec3){hs_vec3_dot(axes[0], normal), hs_vec3_dot(axes[1], normal),
                                       hs_vec3_dot(axes[2], normal)});
        const double along[3] = {unit.x, unit.y, unit.z};
        const HsVec3 step = hs_vec3_combine(axes, along);
        if (!isfinite(hs_vec3_norm(step)))
            break;
        point = hs_vec3_add_scaled(point, -0.25, step);
        for (int i = 0; i < 3; i++)
            axes[i] = hs_vec3_add_scaled(hs_vec3_scale(axes[i], sqrt(1.125)),
                                         (0.75 - sqrt(1.125)) * along[i], step);
    }
    return best;
}

static HsCentre judge(const HsFaceList *faces, const Plane *planes, HsVec3 point)
{
    HsCentre centre = {.point = point};
    double least = 1;
    for (HsTriangleId t = 0; t < faces->n_triangles; t++) {
        HsVec3 corners[3];
        corners_of(faces, t, corners);
        const HsVec3 middle = hs_vec3_combine(corners, (const double[]){1.0 / 3, 1.0 / 3, 1.0 / 3});
        const double cosine =
            depth_behind(&planes[t], point) / (hs_vec3_distance(middle, point) + DBL_MIN);
        if (cosine < least) {
            least = cosine;
            centre.face = t;
        }
    }
    centre.lean = acos(fmax(least, -1)) * 180 / G_PI;
    return centre;
}

HsCentre hs_centre_find(const HsFaceList *faces)
{
    const int32_t n = faces->n_triangles;
    g_autofree Plane *planes = g_new0(Plane, n);
    double radius;
    const HsVec3 mass = find_planes(faces, planes, &radius);
    const HsVec3 deepest = deepest_point(n, planes, mass, radius),
                 candidates[2] = {{0, 0, 0}, mass};
    HsTriangleId nearest;
    const double most = least_depth(n, planes, deepest, &nearest);
    for (int i = 0; i < 2; i++) {
        const HsCentre centre = judge(faces, planes, candidates[i]);
        if (centre.lean < HS_MAX_LEAN && least_depth(n, planes, candidates[i], &nearest) >=
                                             (i ? MASS_SHARE : ORIGIN_SHARE) * most)
            return centre;
    }
    return judge(faces, planes, deepest);
}
