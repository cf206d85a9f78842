/* A conforming triangulation of the unit sphere by great-circle arcs. Immutable and shared. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/progress.h"
#include "mesh/body.h"

/* What a start mesh may have: the first two in degrees, the last in per cent of its radius. */
#define HS_MESH_MIN_ANGLE 1
#define HS_MESH_MAX_CAP 87
#define HS_MESH_MAX_BULGE 5
#define HS_FACE_MIN_ANGLE 0.1 /* degrees, in a shape model */

/* How the refusal of a mesh with more bulge ends. */
#define HS_MESH_NO_SPHERE "the mesh is no sphere. As a shape model it can be the surface"

typedef int32_t HsVertexId;
typedef int32_t HsEdgeId;
typedef int32_t HsTriangleId;

/* How an edge came to be, in the refinement that made its mesh. */
typedef enum {
    HS_EDGE_OLD,     /* an edge of the mesh before, or half of one */
    HS_EDGE_MARKED,  /* a cut through a marked triangle */
    HS_EDGE_CLOSURE, /* a cut that removes a hanging node */
} HsEdgeOrigin;

/* The edges and their numbering follow from `triangles` alone. */
typedef struct HsMesh {
    int32_t n_vertices, n_edges, n_triangles;
    HsVec3 *vertices;                  /* unit vectors; a refinement keeps the old numbers */
    HsVertexId (*triangles)[3];        /* counter-clockwise seen from outside */
    HsVertexId (*edges)[2];            /* the lower number first */
    HsEdgeId (*triangle_edges)[3];     /* edge i lies opposite corner i */
    HsTriangleId (*edge_triangles)[2]; /* left and right of the way from edges[e][0] to [1] */
    HsTriangleId *parents;             /* per triangle, in the mesh before; NULL in a start mesh */
    uint8_t *edge_origins;             /* an HsEdgeOrigin per edge; NULL in a start mesh */
    uint8_t *screen; /* 1 or 0 per triangle, if only some are the surface; else NULL */
    HsBody *body;    /* that it is carried onto; NULL for the sphere itself */
    double *radii;   /* ρ at each vertex, with a body */
    HsVec3 *points;  /* and the vertex on it, in the user's coordinates */
} HsMesh;

HsMesh *hs_mesh_new_octahedron(void);
HsMesh *hs_mesh_new_icosahedron(void);

/* Copies the arrays bit for bit, and refuses what hs_mesh_validate refuses. `parents` and
 * `edge_origins` (3 n_triangles / 2 entries) are nullable. */
HsMesh *hs_mesh_new(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                    const HsVertexId (*triangles)[3], const HsTriangleId *parents,
                    const uint8_t *edge_origins, GError **error);

/* As hs_mesh_new, for what people bring: any radius and centre, points slightly off the sphere,
 * repeated or unused points and any winding are mended, and each mend adds a sentence, to be freed
 * with g_free, to the nullable `notes`. The triangles keep their order; repeated ones, and those
 * that collapse with their repeated points, are dropped. Also refuses what hs_mesh_check_shape
 * refuses. */
HsMesh *hs_mesh_new_mended(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], GPtrArray *notes, GError **error);

/* The same for the shadow on the sphere of a surface that is star-shaped about the origin. Sets
 * `radii` to those of its vertices, to be freed with g_free. Only the faces themselves must not be
 * slivers, with an angle under HS_FACE_MIN_ANGLE. */
HsMesh *hs_mesh_new_shadow(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], double **radii, GPtrArray *notes,
                           GError **error);

/* The Delaunay triangulation of distinct unit vectors, which keep their numbers. Its triangles may
 * be of any shape. Refused if the points lie in one hemisphere; points under 1e-6 apart may be
 * refused too, so merge those first (mesh/twins.h). */
HsMesh *hs_mesh_new_delaunay(int32_t n_points, const HsVec3 *points, const HsProgress *progress,
                             GError **error);

/* A copy with another, nullable, `screen`. */
HsMesh *hs_mesh_with_screen(const HsMesh *mesh, const uint8_t *screen);

/* A copy on another, nullable, body. */
HsMesh *hs_mesh_with_body(const HsMesh *mesh, const HsBody *body);

HsMesh *hs_mesh_ref(const HsMesh *mesh);
void hs_mesh_unref(HsMesh *mesh);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsMesh, hs_mesh_unref)

/* Checks that the mesh is closed, conforming, unfolded and covers the sphere once. The error names
 * the offending triangle, counting from 0. */
bool hs_mesh_validate(const HsMesh *mesh, GError **error);

/* Checks that every triangle is fit to start a run: no angle under HS_MESH_MIN_ANGLE, no edge under
 * HS_MIN_EDGE, and within a cap of radius HS_MESH_MAX_CAP. */
bool hs_mesh_check_shape(const HsMesh *mesh, GError **error);

/* The surface is what the equation lives on: the screen, or without one the sphere. */
static inline bool hs_mesh_on_surface(const HsMesh *mesh, HsTriangleId triangle)
{
    return !mesh->screen || mesh->screen[triangle];
}

/* The number of its triangles. */
int32_t hs_mesh_surface_size(const HsMesh *mesh);

typedef struct {
    int32_t vertices, edges, triangles;
} HsSurfaceCounts;

/* With those on the rim. */
HsSurfaceCounts hs_mesh_count_surface(const HsMesh *mesh);

static inline bool hs_mesh_is_rim(const HsMesh *mesh, HsEdgeId edge)
{
    const HsTriangleId *pair = mesh->edge_triangles[edge];
    return hs_mesh_on_surface(mesh, pair[0]) != hs_mesh_on_surface(mesh, pair[1]);
}

static inline void hs_mesh_corners(const HsMesh *mesh, HsTriangleId triangle, HsVec3 corners[3])
{
    for (int i = 0; i < 3; i++)
        corners[i] = mesh->vertices[mesh->triangles[triangle][i]];
}

/* A vertex as it lies on the body. */
static inline HsVec3 hs_mesh_carried_vertex(const HsMesh *mesh, HsVertexId vertex)
{
    return mesh->body ? hs_vec3_scale(mesh->vertices[vertex], mesh->radii[vertex])
                      : mesh->vertices[vertex];
}

static inline void hs_mesh_carried_corners(const HsMesh *mesh, HsTriangleId triangle,
                                           HsVec3 corners[3])
{
    for (int i = 0; i < 3; i++)
        corners[i] = hs_mesh_carried_vertex(mesh, mesh->triangles[triangle][i]);
}

/* The size h of a triangle as it is carried: hs_triangle_size, if ρ is 1. */
double hs_mesh_triangle_size(const HsMesh *mesh, HsTriangleId triangle);

/* The triangle across the edge opposite a corner. */
static inline HsTriangleId hs_mesh_neighbour(const HsMesh *mesh, HsTriangleId triangle, int corner)
{
    const HsTriangleId *pair = mesh->edge_triangles[mesh->triangle_edges[triangle][corner]];
    return pair[pair[0] == triangle];
}

/* Which corner of a triangle, 0 to 2, one of its vertices is. */
static inline int hs_mesh_corner_of(const HsMesh *mesh, HsTriangleId triangle, HsVertexId vertex)
{
    return (mesh->triangles[triangle][1] == vertex) + 2 * (mesh->triangles[triangle][2] == vertex);
}
