/* The edges of a mesh, in linear time however many meet at a vertex.
 *
 * Side 3 t + i is the edge of triangle t opposite its corner i, run counter-clockwise. */
#include <string.h>

#include "base/group.h"
#include "mesh/build.h"

#define NO_SIDE (-1)

static HsVertexId tail(const HsMesh *mesh, int32_t side)
{
    return mesh->triangles[side / 3][(side + 1) % 3];
}

static HsVertexId head(const HsMesh *mesh, int32_t side)
{
    return mesh->triangles[side / 3][(side + 2) % 3];
}

static bool blame_overlap(const HsTriangleId *labels, int32_t side, int32_t other, GError **error)
{
    return hs_mesh_blame(error, labels, side / 3,
                         "lies on the same side of an edge as triangle %d: the mesh is folded",
                         hs_mesh_label(labels, other / 3));
}

/* Sets twins[side] to the other side of the same edge, where there is one. */
static bool pair_sides(const HsMesh *mesh, const HsTriangleId *labels, int32_t *twins,
                       const HsProgress *progress, GError **error)
{
    /* Until they are grouped by it, the sides keep their lower vertex in `twins`. */
    for (int32_t side = 0; side < 3 * mesh->n_triangles; side++)
        twins[side] = MIN(tail(mesh, side), head(mesh, side));
    g_autofree int32_t *starts = NULL;
    g_autofree int32_t *sides = hs_group(3 * mesh->n_triangles, twins, mesh->n_vertices, &starts);
    /* For each upper vertex, the first place in the group that has it; an earlier one is stale. */
    g_autofree int32_t *first = g_new(int32_t, mesh->n_vertices);
    memset(first, 0xff, mesh->n_vertices * sizeof *first);

    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        if (!hs_mesh_go_on(progress, v, mesh->n_vertices, error))
            return false;
        for (int32_t i = starts[v]; i < starts[v + 1]; i++) {
            const int32_t side = sides[i];
            const HsVertexId upper = MAX(tail(mesh, side), head(mesh, side));
            if (first[upper] < starts[v]) {
                first[upper] = i;
                twins[side] = NO_SIDE;
                continue;
            }
            const int32_t other = sides[first[upper]];
            if (tail(mesh, other) == tail(mesh, side))
                return blame_overlap(labels, side, other, error);
            if (twins[other] != NO_SIDE)
                return blame_overlap(labels, side, twins[other], error);
            twins[other] = side;
            twins[side] = other;
        }
    }
    return true;
}

/* Edges are numbered as the triangles first reach them, which keeps neighbours near in memory. */
bool hs_mesh_connect(HsMesh *mesh, const HsTriangleId *labels, const HsProgress *progress,
                     GError **error)
{
    const int32_t n_sides = 3 * mesh->n_triangles;
    mesh->triangle_edges = g_malloc0_n(mesh->n_triangles, sizeof *mesh->triangle_edges);
    /* Each side holds its twin until it is given its edge. */
    int32_t *sides = (int32_t *)mesh->triangle_edges;
    if (!pair_sides(mesh, labels, sides, progress, error))
        return false;

    mesh->edges = g_malloc_n(n_sides / 2, sizeof *mesh->edges);
    mesh->edge_triangles = g_malloc_n(n_sides / 2, sizeof *mesh->edge_triangles);
    for (int32_t side = 0; side < n_sides; side++) {
        if (!hs_mesh_go_on(progress, side, n_sides, error))
            return false;
        const int32_t twin = sides[side];
        if (twin == NO_SIDE)
            return hs_mesh_blame(error, labels, side / 3,
                                 "has an edge with no triangle beyond it: the mesh is open");
        if (twin < side) {
            sides[side] = sides[twin];
            continue;
        }
        const HsEdgeId e = sides[side] = mesh->n_edges++;
        const bool backward = tail(mesh, side) > head(mesh, side);
        mesh->edges[e][backward] = tail(mesh, side);
        mesh->edges[e][!backward] = head(mesh, side);
        mesh->edge_triangles[e][backward] = side / 3;
        mesh->edge_triangles[e][!backward] = twin / 3;
    }
    return true;
}
