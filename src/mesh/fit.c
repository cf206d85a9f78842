#include "mesh/fit.h"

#include <float.h>
#include <stdbool.h>

#include "base/number.h"
#include "mesh/mesh.h"

/* Of the radius: what saving with six digits does to a point, and not worth a note. */
#define FILE_ROUNDING 1e-5

/* Lengths are taken in units of about the size of the set, so that no square overflows. */
static HsVec3 offset(HsVec3 point, HsVec3 centre, double unit)
{
    const HsVec3 d = hs_vec3_sub(point, centre);
    return (HsVec3){d.x / unit, d.y / unit, d.z / unit};
}

static double extent(int32_t n, const HsVec3 *points, HsVec3 centre)
{
    double largest = 0;
    for (int32_t i = 0; i < n; i++) {
        const HsVec3 d = hs_vec3_sub(points[i], centre);
        largest = fmax(largest, fmax(fabs(d.x), fmax(fabs(d.y), fabs(d.z))));
    }
    return largest;
}

static HsFittedSphere sphere_about(int32_t n, const HsVec3 *points, HsVec3 centre)
{
    const double unit = extent(n, points, centre);
    double mean = 0;
    for (int32_t i = 0; i < n; i++)
        mean += hs_vec3_norm(offset(points[i], centre, unit));
    mean /= n;

    HsFittedSphere sphere = {.centre = centre, .radius = mean * unit, .bulge = mean > 0 ? 0 : NAN};
    for (int32_t i = 0; i < n; i++) {
        const double bulge = fabs(hs_vec3_norm(offset(points[i], centre, unit)) / mean - 1);
        if (bulge > sphere.bulge) {
            sphere.bulge = bulge;
            sphere.farthest = i;
        }
    }
    return sphere;
}

/* Least squares on |p|² = 2 c·p + constant. About the mean of the points the constant drops out,
 * and leaves (Σ p pᵀ) c = ½ Σ |p|² p. */
static HsVec3 best_centre(int32_t n, const HsVec3 *points)
{
    HsVec3 mean = {0};
    for (int32_t i = 0; i < n; i++)
        mean = hs_vec3_add_scaled(mean, 1.0 / n, points[i]);
    const double unit = extent(n, points, mean);

    HsVec3 rows[3] = {{0}}, right = {0};
    for (int32_t i = 0; i < n; i++) {
        const HsVec3 p = offset(points[i], mean, unit);
        rows[0] = hs_vec3_add_scaled(rows[0], p.x, p);
        rows[1] = hs_vec3_add_scaled(rows[1], p.y, p);
        rows[2] = hs_vec3_add_scaled(rows[2], p.z, p);
        right = hs_vec3_add_scaled(right, hs_vec3_dot(p, p) / 2, p);
    }
    const HsVec3 cramer = {hs_vec3_det(right, rows[1], rows[2]),
                           hs_vec3_det(rows[0], right, rows[2]),
                           hs_vec3_det(rows[0], rows[1], right)};
    return hs_vec3_add_scaled(mean, unit,
                              hs_vec3_scale(cramer, 1 / hs_vec3_det(rows[0], rows[1], rows[2])));
}

HsFittedSphere hs_sphere_fit(int32_t n, const HsVec3 *points)
{
    const HsFittedSphere central = sphere_about(n, points, (HsVec3){0});
    if (central.bulge <= FILE_ROUNDING)
        return central;
    /* A free centre always fits a little better, by following the noise. */
    const HsFittedSphere shifted = sphere_about(n, points, best_centre(n, points));
    const bool central_will_do = central.bulge <= HS_MESH_MAX_BULGE / 100.0;
    const double margin = central_will_do ? 100 : 1;
    return margin * shifted.bulge < central.bulge ? shifted : central;
}

static void describe(const HsFittedSphere *sphere, GPtrArray *notes)
{
    double centre[3] = {sphere->centre.x, sphere->centre.y, sphere->centre.z};
    for (int i = 0; i < 3; i++)
        if (fabs(centre[i]) < FILE_ROUNDING * sphere->radius)
            centre[i] = 0;
    if (centre[0] != 0 || centre[1] != 0 || centre[2] != 0)
        g_ptr_array_add(notes,
                        g_strdup_printf("The centre was moved from (%s, %s, %s) to the origin.",
                                        hs_number_text(centre[0], 6).text,
                                        hs_number_text(centre[1], 6).text,
                                        hs_number_text(centre[2], 6).text));
    if (fabs(sphere->radius - 1) > fmax(sphere->bulge, FILE_ROUNDING))
        g_ptr_array_add(notes, g_strdup_printf("The radius was scaled from %s to 1.",
                                               hs_number_text(sphere->radius, 7).text));
    if (sphere->bulge > FILE_ROUNDING)
        g_ptr_array_add(notes,
                        g_strdup_printf("Vertices up to %s%% of the radius off the sphere were "
                                        "moved onto it.",
                                        hs_number_text(100 * sphere->bulge, 2).text));
}

void hs_sphere_project(const HsFittedSphere *sphere, int32_t n, HsVec3 *points, GPtrArray *notes)
{
    const bool is_central = hs_vec3_norm(sphere->centre) == 0;
    for (int32_t i = 0; i < n; i++)
        if (!is_central || fabs(hs_vec3_dot(points[i], points[i]) - 1) > 4 * DBL_EPSILON)
            points[i] = hs_vec3_normalize(offset(points[i], sphere->centre, sphere->radius));
    if (notes)
        describe(sphere, notes);
}
