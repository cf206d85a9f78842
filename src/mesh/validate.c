/* What makes arrays a mesh. A closed surface of counter-clockwise triangles covers every point of
 * the sphere equally often, so its area tells how often. */
#include <float.h>

#include "base/limits.h"
#include "base/memory.h"
#include "hypersphere/error.h"
#include "mesh/build.h"
#include "mesh/triangle.h"

#define BYTES_PER_TRIANGLE 90 /* at the peak, while the edges are being found */

bool hs_mesh_blame(GError **error, const HsTriangleId *labels, HsTriangleId triangle,
                   const char *complaint, ...)
{
    va_list arguments;
    va_start(arguments, complaint);
    g_autofree char *text = g_strdup_vprintf(complaint, arguments);
    va_end(arguments);
    g_set_error(error, HS_ERROR, HS_ERROR_INPUT, "Triangle %d (counting from 0) %s",
                hs_mesh_label(labels, triangle), text);
    return false;
}

bool hs_mesh_check_size(int64_t n_vertices, int64_t n_triangles, GError **error)
{
    if (n_vertices < 1 || n_triangles < 1) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT, "The mesh has no %s",
                    n_vertices < 1 ? "vertices" : "triangles");
        return false;
    }
    if (n_vertices > HS_MAX_UNKNOWNS || n_triangles > 2 * HS_MAX_UNKNOWNS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                    "A mesh of %" G_GINT64_FORMAT " vertices and %" G_GINT64_FORMAT
                    " triangles is beyond the limit of %d vertices",
                    n_vertices, n_triangles, HS_MAX_UNKNOWNS);
        return false;
    }
    return hs_memory_check((double)n_triangles * BYTES_PER_TRIANGLE +
                               (double)n_vertices * sizeof(HsVec3),
                           error, "A mesh of %d triangles", (int)n_triangles);
}

bool hs_mesh_check_corners(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], GError **error)
{
    for (HsTriangleId t = 0; t < n_triangles; t++) {
        for (int i = 0; i < 3; i++) {
            const HsVertexId v = triangles[t][i];
            if (v < 0 || v >= n_vertices)
                return hs_mesh_blame(error, NULL, t, "uses vertex %d, but the vertices are 0 to %d",
                                     v, n_vertices - 1);
            if (!isfinite(vertices[v].x) || !isfinite(vertices[v].y) || !isfinite(vertices[v].z))
                return hs_mesh_blame(
                    error, NULL, t, "uses vertex %d, which has a coordinate that is not finite", v);
        }
    }
    return true;
}

static bool check_triangle(const HsMesh *mesh, const HsTriangleId *labels, HsTriangleId t,
                           GError **error)
{
    HsVec3 corners[3];
    hs_mesh_corners(mesh, t, corners);
    for (int i = 0; i < 3; i++)
        if (!hs_mesh_is_unit(corners[i]))
            return hs_mesh_blame(error, labels, t, "has a corner off the unit sphere");

    /* The determinant is about base × height, and rounding leaves the height in doubt by ε. */
    double lengths[3];
    hs_triangle_chords(corners, lengths);
    const double doubt = DBL_EPSILON * (lengths[0] + lengths[1] + lengths[2]);
    const double det = hs_vec3_det(corners[0], corners[1], corners[2]);
    if (fabs(det) <= doubt)
        return hs_mesh_blame(error, labels, t,
                             "is degenerate: its corners lie on one great circle");
    if (det < 0)
        return hs_mesh_blame(error, labels, t, "faces inward: the mesh is folded");
    return true;
}

static bool check_triangles(const HsMesh *mesh, const HsTriangleId *labels,
                            const HsProgress *progress, GError **error)
{
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        if (!hs_mesh_go_on(progress, t, mesh->n_triangles, error) ||
            !check_triangle(mesh, labels, t, error))
            return false;
    return true;
}

/* The other triangle that holds the centre of triangle 0 most deeply. */
static HsTriangleId find_overlap(const HsMesh *mesh)
{
    HsVec3 corners[3];
    hs_mesh_corners(mesh, 0, corners);
    const HsVec3 centre = hs_triangle_centre(corners);
    HsTriangleId best = 1;
    double best_depth = -INFINITY;
    for (HsTriangleId t = 1; t < mesh->n_triangles; t++) {
        double b[3];
        hs_mesh_corners(mesh, t, corners);
        hs_triangle_coordinates(corners, centre, b);
        const double depth = fmin(b[0], fmin(b[1], b[2]));
        if (depth > best_depth) {
            best = t;
            best_depth = depth;
        }
    }
    return best;
}

static bool check_cover(const HsMesh *mesh, const HsTriangleId *labels, const HsProgress *progress,
                        GError **error)
{
    g_autofree bool *used = g_new0(bool, mesh->n_vertices);
    double area = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (!hs_mesh_go_on(progress, t, mesh->n_triangles, error))
            return false;
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        area += hs_triangle_area(corners);
        for (int i = 0; i < 3; i++)
            used[mesh->triangles[t][i]] = true;
    }
    const long layers = lround(area / (4 * G_PI));
    if (layers != 1)
        return hs_mesh_blame(error, labels, find_overlap(mesh),
                             "overlaps triangle %d: the mesh covers the sphere %ld times",
                             hs_mesh_label(labels, 0), layers);
    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        if (!used[v]) {
            g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                        "Vertex %d (counting from 0) belongs to no triangle", v);
            return false;
        }
    }
    return true;
}

bool hs_mesh_finish(HsMesh *mesh, const HsTriangleId *labels, const HsProgress *progress,
                    GError **error)
{
    return check_triangles(mesh, labels, progress, error) &&
           hs_mesh_connect(mesh, labels, progress, error) &&
           check_cover(mesh, labels, progress, error);
}

/* Whether the tables of edges agree with a side of a triangle. Each side then has a place of its
 * own in them, and so with 3/2 edges a triangle every edge has its two. */
static bool side_is_listed(const HsMesh *mesh, HsTriangleId t, int corner)
{
    const HsEdgeId e = mesh->triangle_edges[t][corner];
    const HsVertexId a = mesh->triangles[t][(corner + 1) % 3];
    const HsVertexId b = mesh->triangles[t][(corner + 2) % 3];
    return 2 * mesh->n_edges == 3 * mesh->n_triangles && e >= 0 && e < mesh->n_edges &&
           mesh->edges[e][0] == MIN(a, b) && mesh->edges[e][1] == MAX(a, b) &&
           mesh->edge_triangles[e][a > b] == t;
}

bool hs_mesh_validate(const HsMesh *mesh, GError **error)
{
    if (!hs_mesh_check_corners(mesh->n_vertices, mesh->vertices, mesh->n_triangles, mesh->triangles,
                               error) ||
        !check_triangles(mesh, NULL, NULL, error))
        return false;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        for (int i = 0; i < 3; i++)
            if (!side_is_listed(mesh, t, i))
                return hs_mesh_blame(error, NULL, t, "does not match the edges of the mesh");
    return check_cover(mesh, NULL, NULL, error);
}

bool hs_mesh_check_labelled_shape(const HsMesh *mesh, const HsTriangleId *labels, GError **error)
{
    const double degree = G_PI / 180;
    /* A grid of exactly the smallest angle passes, even when it was saved in single precision. */
    const double slack = 0.999;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        double lengths[3];
        hs_mesh_corners(mesh, t, corners);
        hs_triangle_chords(corners, lengths);
        if (fmin(lengths[0], fmin(lengths[1], lengths[2])) < HS_MIN_EDGE)
            return hs_mesh_blame(error, labels, t,
                                 "has an edge under the limit of %s times the radius",
                                 G_STRINGIFY(HS_MIN_EDGE));
        if (hs_triangle_min_angle(corners) < slack * HS_MESH_MIN_ANGLE * degree)
            return hs_mesh_blame(error, labels, t,
                                 "is a sliver too thin to integrate: it has an angle under %d°",
                                 HS_MESH_MIN_ANGLE);
        if (!(hs_triangle_cap(corners, NULL) <= HS_MESH_MAX_CAP * degree))
            return hs_mesh_blame(error, labels, t,
                                 "is too large to integrate: no cap of radius %d° holds it",
                                 HS_MESH_MAX_CAP);
    }
    return true;
}

bool hs_mesh_check_shape(const HsMesh *mesh, GError **error)
{
    return hs_mesh_check_labelled_shape(mesh, NULL, error);
}
