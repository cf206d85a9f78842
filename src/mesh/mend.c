/* Meshes as people bring them. */
#include <string.h>

#include "base/group.h"
#include "base/limits.h"
#include "base/memory.h"
#include "hypersphere/error.h"
#include "mesh/build.h"
#include "mesh/fit.h"
#include "mesh/triangle.h"
#include "mesh/twins.h"

/* Radians: how far single precision or six decimals leave the two copies of a seam apart. */
#define SEAM_GAP 3e-6
#define STEP_GAP 1e-3 /* the same along a ray, where a face may be steep */
#define BYTES_PER_POINT 90

/* The points that triangles use, on the unit sphere, and the triangles in those numbers. */
typedef struct {
    int32_t n_points, n_triangles;
    HsVec3 *points;
    HsVertexId (*triangles)[3];
    double *radii; /* where they came from, for a shadow; else NULL */
} Soup;

static void soup_clear(Soup *soup)
{
    g_free(soup->points);
    g_free(soup->triangles);
    g_free(soup->radii);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Soup, soup_clear)

static void note_count(GPtrArray *notes, int32_t count, const char *one, const char *many)
{
    if (notes && count > 0)
        g_ptr_array_add(notes, g_strdup_printf("%d %s", count, count == 1 ? one : many));
}

/* Takes the points that are in use, in their order. */
static void soup_init(Soup *soup, int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                      const HsVertexId (*triangles)[3])
{
    g_autofree HsVertexId *numbers = g_new0(HsVertexId, n_vertices);
    for (HsTriangleId t = 0; t < n_triangles; t++)
        for (int i = 0; i < 3; i++)
            numbers[triangles[t][i]] = 1;
    soup->points = g_new(HsVec3, n_vertices);
    for (HsVertexId v = 0; v < n_vertices; v++) {
        if (numbers[v]) {
            numbers[v] = soup->n_points;
            soup->points[soup->n_points++] = vertices[v];
        }
    }
    soup->n_triangles = n_triangles;
    soup->triangles = g_malloc_n((guint)n_triangles, sizeof *triangles);
    for (HsTriangleId t = 0; t < n_triangles; t++)
        for (int i = 0; i < 3; i++)
            soup->triangles[t][i] = numbers[triangles[t][i]];
}

static bool project(Soup *soup, GPtrArray *notes, GError **error)
{
    const HsFittedSphere sphere = hs_sphere_fit(soup->n_points, soup->points);
    if (!(sphere.bulge <= HS_MESH_MAX_BULGE / 100.0)) {
        HsTriangleId t = 0;
        while (soup->triangles[t][0] != sphere.farthest &&
               soup->triangles[t][1] != sphere.farthest && soup->triangles[t][2] != sphere.farthest)
            t++;
        return hs_mesh_blame(error, NULL, t,
                             "has a corner more than %d%% of the radius off the sphere that fits "
                             "best: " HS_MESH_NO_SPHERE,
                             HS_MESH_MAX_BULGE);
    }
    hs_sphere_project(&sphere, soup->n_points, soup->points, notes);
    return true;
}

/* The mesh, without edges, in which points within `gap` are one. Fills in the labels. */
static HsMesh *weld(const Soup *soup, double gap, HsTriangleId *labels)
{
    g_autofree HsVertexId *twins = hs_find_twins(soup->n_points, soup->points, gap);
    g_autofree HsVertexId *numbers = g_new(HsVertexId, soup->n_points);
    memset(numbers, 0xff, soup->n_points * sizeof *numbers);
    HsMesh *mesh = hs_mesh_alloc(soup->n_points, soup->n_triangles);
    mesh->n_vertices = mesh->n_triangles = 0;
    mesh->radii = soup->radii ? g_new(double, soup->n_points) : NULL;
    for (HsVertexId v = 0; v < soup->n_points; v++) {
        if (numbers[twins[v]] < 0) {
            numbers[twins[v]] = mesh->n_vertices;
            if (soup->radii)
                mesh->radii[mesh->n_vertices] = soup->radii[v];
            mesh->vertices[mesh->n_vertices++] = soup->points[v];
        }
    }
    mesh->vertices = g_renew(HsVec3, mesh->vertices, mesh->n_vertices);

    for (HsTriangleId t = 0; t < soup->n_triangles; t++) {
        HsVertexId *corners = mesh->triangles[mesh->n_triangles];
        for (int i = 0; i < 3; i++)
            corners[i] = numbers[twins[soup->triangles[t][i]]];
        if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0])
            labels[mesh->n_triangles++] = t;
    }
    return mesh;
}

/* Winds every triangle counter-clockwise, and returns how many were not. A fold then shows as two
 * triangles on one side of an edge. */
static int32_t wind(HsMesh *mesh)
{
    int32_t n_turned = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        if (hs_vec3_det(corners[0], corners[1], corners[2]) < 0) {
            const HsVertexId second = mesh->triangles[t][1];
            mesh->triangles[t][1] = mesh->triangles[t][2];
            mesh->triangles[t][2] = second;
            n_turned++;
        }
    }
    return n_turned;
}

/* The corner `turn` places after the lowest. */
static HsVertexId corner_after_lowest(const HsVertexId corners[3], int turn)
{
    const int lower = corners[1] < corners[0];
    return corners[((corners[2] < corners[lower] ? 2 : lower) + turn) % 3];
}

/* Keeps the first of each set of equal triangles, once they are wound. Returns how many went. */
static int32_t drop_repeated_triangles(HsMesh *mesh, HsTriangleId *labels)
{
    const int32_t n = mesh->n_triangles;
    g_autofree HsVertexId *lowest = g_new(HsVertexId, (uint32_t)n);
    for (HsTriangleId t = 0; t < n; t++)
        lowest[t] = corner_after_lowest(mesh->triangles[t], 0);
    g_autofree int32_t *start = NULL;
    g_autofree HsTriangleId *order = hs_group(n, lowest, mesh->n_vertices, &start);

    /* By the second corner, the other two of the latest triangle. */
    g_autofree uint64_t *latest = g_new0(uint64_t, mesh->n_vertices);
    for (int32_t i = 0; i < n; i++) {
        const HsVertexId *corners = mesh->triangles[order[i]];
        const uint64_t others = (uint64_t)lowest[order[i]] << 32 | corner_after_lowest(corners, 2);
        uint64_t *seen = &latest[corner_after_lowest(corners, 1)];
        if (*seen == others)
            labels[order[i]] = -1;
        *seen = others;
    }
    mesh->n_triangles = 0;
    for (HsTriangleId t = 0; t < n; t++) {
        if (labels[t] >= 0) {
            memmove(mesh->triangles[mesh->n_triangles], mesh->triangles[t],
                    sizeof *mesh->triangles);
            labels[mesh->n_triangles++] = labels[t];
        }
    }
    return n - mesh->n_triangles;
}

/* Of a shadow: each face is still where it was, and is no sliver. */
static bool check_faces(const HsMesh *mesh, const Soup *soup, const HsTriangleId *labels,
                        GError **error)
{
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        double moved = 0, sides[3];
        for (int i = 0; i < 3; i++) {
            const HsVertexId v = mesh->triangles[t][i];
            corners[i] = hs_vec3_scale(mesh->vertices[v], mesh->radii[v]);
            moved += log(mesh->radii[v] / soup->radii[soup->triangles[labels[t]][i]]);
        }
        if (fabs(moved) > STEP_GAP)
            return hs_mesh_blame(error, labels, t,
                                 "does not meet its neighbours, but lies over them: the surface is "
                                 "not closed, or not star-shaped");
        hs_triangle_chords(corners, sides);
        const double sine = hs_vec3_norm(hs_triangle_flat_normal(corners)) *
                            fmin(sides[0], fmin(sides[1], sides[2])) /
                            (sides[0] * sides[1] * sides[2]);
        if (!(sine >= sin(HS_FACE_MIN_ANGLE * G_PI / 180)))
            return hs_mesh_blame(error, labels, t,
                                 "is a sliver too thin to integrate: it has an angle under %s°",
                                 G_STRINGIFY(HS_FACE_MIN_ANGLE));
    }
    return true;
}

static HsMesh *assemble(const Soup *soup, double gap, GPtrArray *notes, GError **error)
{
    g_autofree HsTriangleId *labels = g_new(HsTriangleId, soup->n_triangles);
    g_autoptr(HsMesh) mesh = weld(soup, gap, labels);
    if (mesh->n_triangles == 0) {
        hs_mesh_blame(error, NULL, 0, "is degenerate, like all the others: two corners coincide");
        return NULL;
    }
    const int32_t n_turned = wind(mesh);
    const int32_t n_repeated = drop_repeated_triangles(mesh, labels);
    if (!hs_mesh_check_size(mesh->n_vertices, mesh->n_triangles, error) ||
        !hs_mesh_finish(mesh, labels, NULL, error) ||
        !(soup->radii ? check_faces(mesh, soup, labels, error)
                      : hs_mesh_check_labelled_shape(mesh, labels, error)))
        return NULL;

    note_count(notes, soup->n_points - mesh->n_vertices, "repeated vertex was merged.",
               "repeated vertices were merged.");
    note_count(notes, soup->n_triangles - mesh->n_triangles - n_repeated,
               "triangle with coinciding corners was dropped.",
               "triangles with coinciding corners were dropped.");
    note_count(notes, n_repeated, "repeated triangle was dropped.",
               "repeated triangles were dropped.");
    note_count(notes, n_turned, "triangle was turned to face outward.",
               "triangles were turned to face outward.");
    return g_steal_pointer(&mesh);
}

static bool soup_take(Soup *soup, int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                      const HsVertexId (*triangles)[3], GError **error)
{
    /* The limit on vertices applies once the repeated ones are merged. */
    if (!hs_mesh_check_size(MIN(n_vertices, HS_MAX_UNKNOWNS), n_triangles, error) ||
        !hs_memory_check((double)n_vertices * BYTES_PER_POINT, error, "A mesh of %d vertices",
                         n_vertices) ||
        !hs_mesh_check_corners(n_vertices, vertices, n_triangles, triangles, error))
        return false;
    soup_init(soup, n_vertices, vertices, n_triangles, triangles);
    return true;
}

static void note_unused(GPtrArray *notes, int32_t count)
{
    note_count(notes, count, "vertex that no triangle uses was dropped.",
               "vertices that no triangle uses were dropped.");
}

/* Equal points first, since a finely graded mesh has edges shorter than a seam's gap. */
static HsMesh *mend(const Soup *soup, GPtrArray *notes, GError **error)
{
    g_autoptr(GError) fault = NULL;
    HsMesh *mesh = assemble(soup, 0, notes, &fault);
    if (!mesh)
        mesh = assemble(soup, SEAM_GAP, notes, NULL);
    if (!mesh)
        g_propagate_error(error, g_steal_pointer(&fault));
    return mesh;
}

HsMesh *hs_mesh_new_mended(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], GPtrArray *notes, GError **error)
{
    g_auto(Soup) soup = {0};
    if (!soup_take(&soup, n_vertices, vertices, n_triangles, triangles, error))
        return NULL;
    note_unused(notes, n_vertices - soup.n_points);
    return project(&soup, notes, error) ? mend(&soup, notes, error) : NULL;
}

HsMesh *hs_mesh_new_shadow(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], double **radii, GPtrArray *notes,
                           GError **error)
{
    g_auto(Soup) soup = {0};
    if (!soup_take(&soup, n_vertices, vertices, n_triangles, triangles, error))
        return NULL;
    soup.radii = g_new(double, soup.n_points);
    for (HsVertexId v = 0; v < soup.n_points; v++) {
        soup.radii[v] = hs_vec3_norm(soup.points[v]);
        if (!isnormal(soup.radii[v])) {
            g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT,
                                "A vertex lies at the centre, or out of range");
            return NULL;
        }
        soup.points[v] = hs_vec3_normalize(soup.points[v]);
    }
    HsMesh *mesh = mend(&soup, notes, error);
    if (!mesh)
        return NULL;
    note_unused(notes, n_vertices - soup.n_points);
    *radii = g_steal_pointer(&mesh->radii);
    return mesh;
}
