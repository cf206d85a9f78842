#include "surface/screen.h"

#include "base/error.h"
#include "base/excerpt.h"
#include "mesh/locate.h"
#include "mesh/triangle.h"
#include "surface/rim.h"

/* A mesh from a file has its vertices to six digits. */
#define ON_EDGE 1e-5

#define LONGEST_RIM 150

bool hs_screen_covers_all(const char *text)
{
    g_autoptr(HsFormula) screen = hs_formula_new(text, NULL, NULL);
    return screen && hs_rim_is_absent(screen);
}

static bool is_made_of_edges(const HsRim *rim, const HsMesh *mesh)
{
    g_autoptr(HsLocator) locator = hs_locator_new(mesh);
    for (guint i = 0; i < rim->points->len; i++) {
        const HsVec3 point = g_array_index(rim->points, HsVec3, i);
        HsVec3 corners[3];
        hs_mesh_corners(mesh, hs_locator_find(locator, point, NULL), corners);
        double nearest = INFINITY;
        for (int k = 0; k < 3; k++)
            nearest = fmin(nearest, hs_arc_distance(corners[k], corners[(k + 1) % 3], point));
        if (nearest > ON_EDGE)
            return false;
    }
    return true;
}

/* Each triangle is asked off its lines of symmetry. */
static HsMesh *choose_triangles(const HsFormula *screen, const HsMesh *mesh)
{
    g_autofree uint8_t *on = g_new(uint8_t, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        on[t] = hs_screen_holds(
            screen, hs_vec3_normalize(hs_vec3_combine(corners, (double[]){G_E, G_PI, 3})));
    }
    return hs_mesh_with_screen(mesh, on);
}

static HsMesh *refuse(const char *text, const char *complaint, GError **error)
{
    hs_usage_error(error, "The screen \"%s\" %s", hs_excerpt(text, strlen(text), 50).text,
                   complaint);
    return NULL;
}

HsMesh *hs_screen_mesh(const char *text, const HsMesh *mesh, bool *fitted,
                       const HsProgress *progress, GError **error)
{
    g_autoptr(HsFormula) screen = hs_formula_new(text, NULL, error);
    if (!screen)
        return NULL;
    g_auto(HsRim) rim = hs_rim_scan(screen, progress);
    if (!hs_progress_check(progress, error))
        return NULL;
    if (rim.length > LONGEST_RIM)
        return refuse(text, "has a rim over " G_STRINGIFY(LONGEST_RIM) " radii long: simplify it",
                      error);
    *fitted = !is_made_of_edges(&rim, mesh);
    g_autoptr(HsMesh) result =
        *fitted ? hs_rim_fit(&rim, mesh, progress, error) : choose_triangles(screen, mesh);
    if (result && hs_mesh_surface_size(result) == 0)
        return refuse(text, "is empty: the formula holds on no part as wide as half a degree",
                      error);
    return g_steal_pointer(&result);
}
