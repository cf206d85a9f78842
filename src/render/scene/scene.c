#include "render/scene/scene-private.h"

#include <string.h>

#include "mesh/triangle.h"

#define PHASE "Preparing the picture"

static void measure_on_body(const HsMesh *mesh, HsTriangleId t, HsMeshlet *meshlet)
{
    HsVec3 corners[3];
    hs_mesh_carried_corners(mesh, t, corners);
    for (int c = 0; c < 3; c++) {
        const double radius = mesh->radii[mesh->triangles[t][c]];
        meshlet->longest_carried =
            fmax(meshlet->longest_carried, hs_vec3_distance(corners[c], corners[(c + 1) % 3]));
        meshlet->lowest = meshlet->lowest > 0 ? fmin(meshlet->lowest, radius) : radius;
        meshlet->highest = fmax(meshlet->highest, radius);
    }
}

static void measure_meshlets(HsScene *scene)
{
    const HsMesh *mesh = scene->mesh;
    scene->n_meshlets = (mesh->n_triangles + HS_MESHLET_SIZE - 1) / HS_MESHLET_SIZE;
    scene->meshlets = g_new0(HsMeshlet, scene->n_meshlets);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsMeshlet *meshlet = &scene->meshlets[t / HS_MESHLET_SIZE];
        HsVec3 corners[3];
        if (t % HS_MESHLET_SIZE == 0) {
            hs_mesh_corners(mesh, (t + MIN(t + HS_MESHLET_SIZE, mesh->n_triangles)) / 2, corners);
            meshlet->centre = hs_triangle_centre(corners);
        }
        hs_mesh_corners(mesh, t, corners);
        for (int c = 0; c < 3; c++) {
            meshlet->longest =
                fmax(meshlet->longest, hs_vec3_distance(corners[c], corners[(c + 1) % 3]));
            meshlet->radius = fmax(meshlet->radius, hs_vec3_distance(corners[c], meshlet->centre));
        }
        if (mesh->body)
            measure_on_body(mesh, t, meshlet);
        /* A cap larger than a hemisphere does not hold the arcs between its points. */
        if (meshlet->radius > G_SQRT2)
            meshlet->radius = 2;
    }
}

/* Samples the spline on a lattice that is finer for higher degrees and larger triangles. */
static void count_spline(const HsScene *scene, HsTriangleId t, const HsVec3 corners[3],
                         HsHistogram *histogram)
{
    const int degree = hs_step_space(scene->step)->degree;
    const double area = hs_triangle_area(corners);
    const int n = MAX(degree, MIN(32, (int)(16 * degree * sqrt(area))));
    for (int j = 0; j <= n; j++) {
        for (int k = 0; j + k <= n; k++) {
            const HsVec3 point = hs_vec3_combine(corners, (double[]){n - j - k, j, k});
            const double value = hs_scene_value(scene, t, hs_vec3_normalize(point));
            hs_histogram_add(histogram, 1, &value, area / hs_bernstein_count(n));
        }
    }
}

static bool read_triangles(HsScene *scene, const HsField *field, HsHistogram *histogram,
                           const HsProgress *progress, GError **error)
{
    const int32_t n = scene->mesh->n_triangles;
    if (hs_field_info(scene->field).per_triangle)
        scene->constants = g_new0(double, n);
    for (HsTriangleId t = 0; t < n; t++) {
        if (t % 256 == 0 && !hs_progress_update(progress, PHASE, (double)t / n))
            break;
        if (!hs_mesh_on_surface(scene->mesh, t))
            continue;
        HsVec3 corners[3];
        hs_mesh_corners(scene->mesh, t, corners);
        if (scene->constants) {
            hs_field_values(field, t, 1, (HsVec3[]){hs_triangle_centre(corners)},
                            &scene->constants[t]);
            hs_histogram_add(histogram, 1, &scene->constants[t], hs_triangle_area(corners));
        } else {
            count_spline(scene, t, corners, histogram);
        }
    }
    return hs_progress_check(progress, error);
}

/* A field that varies by no more than rounding is a constant, and perhaps zero. */
static void flatten_rounding(HsScene *scene, double rounding)
{
    HsSpread *spread = &scene->spread;
    scene->vanishes = fmax(-spread->low, spread->high) <= rounding;
    if (scene->vanishes) {
        *spread = (HsSpread){.least = INFINITY};
        if (scene->constants)
            memset(scene->constants, 0, sizeof(double) * scene->mesh->n_triangles);
    } else if (spread->high - spread->low <= rounding) {
        spread->low = spread->high = (spread->low + spread->high) / 2;
    }
}

static bool read_field(HsScene *scene, double radius, const HsProgress *progress, GError **error)
{
    g_autoptr(HsField) field = hs_field_new(scene->step, scene->field, radius, progress, error);
    if (!field)
        return false;
    scene->label = g_strdup(hs_field_label(field));
    scene->offset = scene->field == HS_FIELD_SOLUTION ? hs_step_offset(scene->step) : 0;

    g_autofree HsHistogram *histogram = hs_histogram_new();
    if (scene->field == HS_FIELD_SOLUTION || hs_field_info(scene->field).per_triangle) {
        if (!read_triangles(scene, field, histogram, progress, error))
            return false;
    } else {
        scene->patches =
            hs_patch_tree_new(scene->step, field, scene->field, histogram, progress, error);
        if (!scene->patches)
            return false;
    }
    scene->spread = hs_histogram_spread(histogram);
    flatten_rounding(scene, hs_field_rounding(field));
    return true;
}

HsScene *hs_scene_new(const HsStep *step, HsFieldKind field, double radius,
                      const HsProgress *progress, GError **error)
{
    g_autoptr(HsScene) scene = g_atomic_rc_box_new0(HsScene);
    scene->step = hs_step_ref(step);
    scene->mesh = hs_step_mesh(step);
    scene->field = field;
    if (field != HS_FIELD_MESH &&
        !(hs_field_available(step, field, error) && read_field(scene, radius, progress, error)))
        return NULL;

    measure_meshlets(scene);
    if (!hs_progress_check(progress, error))
        return NULL;
    scene->locator = hs_locator_new(scene->mesh);
    return g_steal_pointer(&scene);
}

HsScene *hs_scene_ref(const HsScene *scene)
{
    return g_atomic_rc_box_acquire((HsScene *)scene);
}

static void clear(void *data)
{
    HsScene *scene = data;
    hs_step_unref(scene->step);
    g_free(scene->label);
    g_clear_pointer(&scene->locator, hs_locator_free);
    g_free(scene->meshlets);
    g_free(scene->constants);
    hs_patch_tree_free(scene->patches);
}

void hs_scene_unref(HsScene *scene)
{
    if (scene)
        g_atomic_rc_box_release_full(scene, clear);
}

const HsStep *hs_scene_step(const HsScene *scene)
{
    return scene->step;
}

HsFieldKind hs_scene_field(const HsScene *scene)
{
    return scene->field;
}

const char *hs_scene_label(const HsScene *scene)
{
    return scene->label ? scene->label : "";
}

size_t hs_scene_bytes(const HsScene *scene)
{
    /* The locator's share is an estimate. */
    const size_t per_triangle = 16 + (scene->constants ? sizeof(double) : 0);
    return scene->mesh->n_triangles * per_triangle + scene->n_meshlets * sizeof(HsMeshlet) +
           (scene->patches ? hs_patch_tree_bytes(scene->patches) : 0);
}

HsTriangleId hs_scene_locate(const HsScene *scene, HsVec3 point)
{
    return hs_locator_find(scene->locator, point, NULL);
}

double hs_scene_value(const HsScene *scene, HsTriangleId triangle, HsVec3 point)
{
    if (scene->vanishes)
        return 0;
    if (scene->constants)
        return scene->constants[triangle];
    if (scene->field == HS_FIELD_SOLUTION)
        return scene->offset + hs_space_value(hs_step_space(scene->step),
                                              hs_step_solution(scene->step), triangle, point);
    if (!scene->patches)
        return NAN;

    HsVec3 corners[3];
    double b[3];
    hs_mesh_corners(scene->mesh, triangle, corners);
    hs_triangle_coordinates(corners, point, b);
    return hs_patch_tree_value(scene->patches, triangle, b);
}
