/* The vertices and faces of a file, as its parser meets them. The arrays grow with what is really
 * there, never by what a header claims. Faults go to the scanner. */
#pragma once

#include "base/limits.h"
#include "io/scanner.h"
#include "mesh/mesh.h"

/* A closed surface has about two triangles for each vertex, and STL lists the corners of each. */
#define HS_MAX_FACES (2 * (int64_t)HS_MAX_UNKNOWNS)
#define HS_MAX_CORNERS (3 * HS_MAX_FACES)

#define HS_MAX_SOLID_CORNERS 8

/* A tetrahedron, pyramid, prism or hexahedron, with its corners in Gmsh's order. */
typedef struct {
    int n_corners;
    HsVertexId corners[HS_MAX_SOLID_CORNERS];
} HsSolid;

typedef struct {
    size_t n_vertices, vertex_room;
    HsVec3 *vertices;
    size_t n_triangles, triangle_room;
    HsVertexId (*triangles)[3];
    size_t n_solids, solid_room;
    HsSolid *solids;
    bool counts_from_zero; /* against the rule of its format */
    size_t n_cut;          /* faces of more than three corners */
    size_t n_corners;      /* so far, of the face in hand */
    HsVertexId fan[2];     /* its first corner and its latest */
} HsFaces;

void hs_faces_clear(HsFaces *faces);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsFaces, hs_faces_clear)

void hs_faces_add_vertex(HsFaces *faces, HsScanner *scanner, HsVec3 vertex);

/* Adds a vertex number, from 0, to the face in hand, which is cut into a fan of triangles. */
void hs_faces_add_corner(HsFaces *faces, HsScanner *scanner, int64_t vertex);
void hs_faces_end_face(HsFaces *faces, HsScanner *scanner);

/* A whole face: a count of type `counter`, and that many vertex numbers of type `index`. */
void hs_faces_read_face(HsFaces *faces, HsScanner *scanner, HsScalar counter, HsScalar index);

void hs_faces_add_solid(HsFaces *faces, HsScanner *scanner, HsSolid solid);

/* `items`, with room for one more after the `used`; unchanged, with a fault, if there is none. */
void *hs_faces_make_room(HsScanner *scanner, void *items, size_t size, size_t used, size_t *room);
