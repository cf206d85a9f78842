/* A list of points, which become the vertices of their Delaunay triangulation. */
#include "base/memory.h"
#include "hypersphere/error.h"
#include "io/columns.h"
#include "io/input.h"
#include "io/mesh/formats.h"
#include "mesh/fit.h"
#include "mesh/twins.h"

#define SAME_PLACE 1e-6 /* radians */
#define BYTES_PER_POINT 64

/* Keeps one of those that share a place, and the order. Returns how many are left. */
static int32_t drop_repeats(int32_t n, HsVec3 *points)
{
    g_autofree HsVertexId *twins = hs_find_twins(n, points, SAME_PLACE);
    int32_t n_kept = 0;
    for (int32_t i = 0; i < n; i++)
        if (twins[i] == i)
            points[n_kept++] = points[i];
    return n_kept;
}

static bool check_count(size_t n, GError **error)
{
    if (n < 4)
        return hs_input_refuse(error, "a mesh needs at least 4 points, and the file has %zu", n);
    if (n > HS_MAX_UNKNOWNS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "%zu vertices are more than the limit of %d",
                    n, HS_MAX_UNKNOWNS);
        return false;
    }
    return hs_memory_check((double)n * BYTES_PER_POINT, error, "a list of %zu points", n);
}

HsMesh *hs_points_triangulate(size_t n, HsVec3 *points, GPtrArray *notes,
                              const HsProgress *progress, GError **error)
{
    if (!check_count(n, error))
        return NULL;
    const HsFittedSphere sphere = hs_sphere_fit((int32_t)n, points);
    if (!(sphere.bulge <= HS_MESH_MAX_BULGE / 100.0)) {
        hs_input_refuse(error,
                        "point %d is more than %d%% of the radius off the sphere that fits best",
                        sphere.farthest + 1, HS_MESH_MAX_BULGE);
        return NULL;
    }
    hs_sphere_project(&sphere, (int32_t)n, points, notes);
    const int32_t n_distinct = drop_repeats((int32_t)n, points);
    if ((size_t)n_distinct < n)
        hs_input_note(notes, "Dropped %zu repeated point%s.", n - n_distinct,
                      hs_input_plural(n - n_distinct));
    g_autoptr(HsMesh) mesh = hs_mesh_new_delaunay(n_distinct, points, progress, error);
    if (!mesh || !hs_mesh_check_shape(mesh, error))
        return NULL;
    hs_input_note(notes, "Joined the %d points into their Delaunay triangulation.", n_distinct);
    return g_steal_pointer(&mesh);
}

HsMesh *hs_points_parse(HsSpan text, GPtrArray *notes, const HsProgress *progress, GError **error)
{
    g_autoptr(HsTable) table = hs_table_parse(text, 1, progress, error);
    HsColumns columns;
    if (!table || !hs_columns_find(table, &columns, notes, error) ||
        !check_count(table->n_rows, error))
        return NULL;
    g_autofree HsVec3 *points = g_new(HsVec3, table->n_rows);
    size_t n = 0;
    for (size_t row = 0; row < table->n_rows; row++)
        n += hs_columns_point(table, &columns, row, &points[n]);
    if (n < table->n_rows)
        hs_input_note(notes, "Left out %zu row%s with a missing coordinate.", table->n_rows - n,
                      hs_input_plural(table->n_rows - n));
    HsMesh *mesh = hs_points_triangulate(n, points, notes, progress, error);
    const size_t n_lost = table->n_rows - n + table->n_skipped;
    if (n_lost > 0 && error && g_error_matches(*error, HS_ERROR, HS_ERROR_INPUT))
        g_prefix_error(error, "after leaving out %zu line%s with no readable point: ", n_lost,
                       hs_input_plural(n_lost));
    return mesh;
}
