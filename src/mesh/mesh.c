#include "mesh/mesh.h"

#include <string.h>

#include "mesh/build.h"
#include "mesh/triangle.h"

HsMesh *hs_mesh_alloc(int32_t n_vertices, int32_t n_triangles)
{
    HsMesh *mesh = g_atomic_rc_box_new0(HsMesh);
    mesh->n_vertices = n_vertices;
    mesh->n_triangles = n_triangles;
    mesh->vertices = g_new(HsVec3, n_vertices);
    mesh->triangles = g_malloc_n(n_triangles, sizeof *mesh->triangles);
    return mesh;
}

static void clear(void *data)
{
    HsMesh *mesh = data;
    g_free(mesh->vertices);
    g_free(mesh->triangles);
    g_free(mesh->edges);
    g_free(mesh->triangle_edges);
    g_free(mesh->edge_triangles);
    g_free(mesh->parents);
    g_free(mesh->edge_origins);
    g_free(mesh->screen);
    hs_body_unref(mesh->body);
    g_free(mesh->radii);
    g_free(mesh->points);
}

void hs_mesh_carry(HsMesh *mesh, const HsBody *body)
{
    mesh->body = hs_body_ref(body);
    mesh->radii = body ? g_new(double, mesh->n_vertices) : NULL;
    mesh->points = body ? g_new(HsVec3, mesh->n_vertices) : NULL;
    if (!body)
        return;
    body->kind->evaluate(body, mesh->n_vertices, mesh->vertices, mesh->radii, NULL);
    for (HsVertexId v = 0; v < mesh->n_vertices; v++)
        mesh->points[v] = hs_vec3_add_scaled(body->centre, mesh->radii[v], mesh->vertices[v]);
}

static HsMesh *copy_with(const HsMesh *mesh, const uint8_t *screen, const HsBody *body)
{
    const size_t n = mesh->n_triangles, n_edges = mesh->n_edges;
    HsMesh *copy = g_atomic_rc_box_dup(sizeof *mesh, (HsMesh *)mesh);
    copy->vertices = g_memdup2(mesh->vertices, mesh->n_vertices * sizeof *mesh->vertices);
    copy->triangles = g_memdup2(mesh->triangles, n * sizeof *mesh->triangles);
    copy->edges = g_memdup2(mesh->edges, n_edges * sizeof *mesh->edges);
    copy->triangle_edges = g_memdup2(mesh->triangle_edges, n * sizeof *mesh->triangle_edges);
    copy->edge_triangles = g_memdup2(mesh->edge_triangles, n_edges * sizeof *mesh->edge_triangles);
    copy->parents = g_memdup2(mesh->parents, n * sizeof *mesh->parents);
    copy->edge_origins = g_memdup2(mesh->edge_origins, n_edges);
    copy->screen = g_memdup2(screen, n);
    hs_mesh_carry(copy, body);
    return copy;
}

HsMesh *hs_mesh_with_screen(const HsMesh *mesh, const uint8_t *screen)
{
    return copy_with(mesh, screen, mesh->body);
}

HsMesh *hs_mesh_with_body(const HsMesh *mesh, const HsBody *body)
{
    return copy_with(mesh, mesh->screen, body);
}

double hs_mesh_triangle_size(const HsMesh *mesh, HsTriangleId triangle)
{
    HsVec3 corners[3], carried[3];
    hs_mesh_corners(mesh, triangle, corners);
    if (!mesh->body)
        return hs_triangle_size(corners);
    hs_mesh_carried_corners(mesh, triangle, carried);
    return hs_triangle_flat_radius(carried) / cos(hs_triangle_cap(corners, NULL));
}

int32_t hs_mesh_surface_size(const HsMesh *mesh)
{
    int32_t count = mesh->n_triangles;
    for (HsTriangleId t = 0; mesh->screen && t < mesh->n_triangles; t++)
        count -= !mesh->screen[t];
    return count;
}

HsSurfaceCounts hs_mesh_count_surface(const HsMesh *mesh)
{
    HsSurfaceCounts counts = {.triangles = hs_mesh_surface_size(mesh)};
    g_autofree bool *seen = g_new0(bool, mesh->n_vertices);
    for (HsEdgeId e = 0; e < mesh->n_edges; e++) {
        if (!hs_mesh_on_surface(mesh, mesh->edge_triangles[e][0]) && !hs_mesh_is_rim(mesh, e))
            continue;
        counts.edges++;
        for (int i = 0; i < 2; i++) {
            counts.vertices += !seen[mesh->edges[e][i]];
            seen[mesh->edges[e][i]] = true;
        }
    }
    return counts;
}

HsMesh *hs_mesh_ref(const HsMesh *mesh)
{
    return g_atomic_rc_box_acquire((HsMesh *)mesh);
}

void hs_mesh_unref(HsMesh *mesh)
{
    if (mesh)
        g_atomic_rc_box_release_full(mesh, clear);
}

/* A refinement never has fewer triangles than the mesh before, which bounds the parents. */
static bool check_lineage(const HsMesh *mesh, GError **error)
{
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (mesh->parents && (mesh->parents[t] < 0 || mesh->parents[t] >= mesh->n_triangles))
            return hs_mesh_blame(error, NULL, t, "has the parent %d, which cannot exist",
                                 mesh->parents[t]);
        for (int i = 0; mesh->edge_origins && i < 3; i++)
            if (mesh->edge_origins[mesh->triangle_edges[t][i]] > HS_EDGE_CLOSURE)
                return hs_mesh_blame(error, NULL, t, "has an edge of unknown origin");
    }
    return true;
}

HsMesh *hs_mesh_new(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                    const HsVertexId (*triangles)[3], const HsTriangleId *parents,
                    const uint8_t *edge_origins, GError **error)
{
    if (!hs_mesh_check_size(n_vertices, n_triangles, error) ||
        !hs_mesh_check_corners(n_vertices, vertices, n_triangles, triangles, error))
        return NULL;

    g_autoptr(HsMesh) mesh = hs_mesh_alloc(n_vertices, n_triangles);
    memcpy(mesh->vertices, vertices, n_vertices * sizeof *vertices);
    memcpy(mesh->triangles, triangles, n_triangles * sizeof *triangles);
    if (!hs_mesh_finish(mesh, NULL, NULL, error))
        return NULL;
    mesh->parents = g_memdup2(parents, n_triangles * sizeof *parents);
    mesh->edge_origins = g_memdup2(edge_origins, mesh->n_edges);
    return check_lineage(mesh, error) ? g_steal_pointer(&mesh) : NULL;
}

/* In both solids the poles come first, among the vertices and in each triangle that has one. A
 * rotation about the axis thus keeps the order of the corners, by which refinement breaks ties. */

HsMesh *hs_mesh_new_octahedron(void)
{
    static const HsVec3 vertices[] = {{0, 0, 1}, {0, 0, -1}, {1, 0, 0},
                                      {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}};
    static const HsVertexId triangles[][3] = {{0, 2, 3}, {0, 3, 4}, {0, 4, 5}, {0, 5, 2},
                                              {1, 3, 2}, {1, 4, 3}, {1, 5, 4}, {1, 2, 5}};
    return hs_mesh_new(6, vertices, 8, triangles, NULL, NULL, NULL);
}

HsMesh *hs_mesh_new_icosahedron(void)
{
    const double lat = atan(0.5) * 180 / G_PI;
    HsVec3 vertices[12] = {{0, 0, 1}, {0, 0, -1}};
    HsVertexId triangles[20][3];
    for (int i = 0; i < 5; i++) {
        const HsVertexId upper = 2 + i, next_upper = 2 + (i + 1) % 5;
        const HsVertexId lower = upper + 5, next_lower = next_upper + 5;
        vertices[upper] = hs_vec3_from_lon_lat(72 * i, lat);
        vertices[lower] = hs_vec3_from_lon_lat(72 * i + 36, -lat);
        const HsVertexId strip[4][3] = {{0, upper, next_upper},
                                        {lower, next_upper, upper},
                                        {next_upper, lower, next_lower},
                                        {1, next_lower, lower}};
        for (int band = 0; band < 4; band++)
            memcpy(triangles[5 * band + i], strip[band], sizeof strip[band]);
    }
    return hs_mesh_new(12, vertices, 20, triangles, NULL, NULL, NULL);
}
