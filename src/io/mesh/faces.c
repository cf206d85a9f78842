#include "io/mesh/faces.h"

#include "base/memory.h"
#include "hypersphere/error.h"

void hs_faces_clear(HsFaces *faces)
{
    g_free(faces->vertices);
    g_free(faces->triangles);
    g_free(faces->solids);
}

void *hs_faces_make_room(HsScanner *scanner, void *items, size_t size, size_t used, size_t *room)
{
    if (used < *room || !hs_scanner_ok(scanner))
        return items;
    if (used >= HS_MAX_CORNERS) {
        g_set_error(&scanner->error, HS_ERROR, HS_ERROR_LIMIT,
                    "the mesh has more than the limit of %d vertices", HS_MAX_UNKNOWNS);
        return items;
    }
    const size_t wanted = CLAMP(2 * used, 64, HS_MAX_CORNERS);
    if (!hs_memory_check((double)wanted * size, &scanner->error, "reading the mesh"))
        return items;
    *room = wanted;
    return g_realloc_n(items, wanted, size);
}

void hs_faces_add_vertex(HsFaces *faces, HsScanner *scanner, HsVec3 vertex)
{
    faces->vertices = hs_faces_make_room(scanner, faces->vertices, sizeof vertex, faces->n_vertices,
                                         &faces->vertex_room);
    if (hs_scanner_ok(scanner))
        faces->vertices[faces->n_vertices++] = vertex;
}

void hs_faces_add_corner(HsFaces *faces, HsScanner *scanner, int64_t vertex)
{
    if (vertex < 0 || vertex >= HS_MAX_CORNERS)
        hs_scanner_fail(scanner, "a face names a vertex that is not in the file");
    faces->triangles = hs_faces_make_room(scanner, faces->triangles, sizeof *faces->triangles,
                                          faces->n_triangles, &faces->triangle_room);
    if (!hs_scanner_ok(scanner))
        return;
    if (faces->n_corners >= 2) {
        HsVertexId *corners = faces->triangles[faces->n_triangles++];
        corners[0] = faces->fan[0];
        corners[1] = faces->fan[1];
        corners[2] = (HsVertexId)vertex;
    }
    faces->fan[faces->n_corners++ > 0] = (HsVertexId)vertex;
}

void hs_faces_end_face(HsFaces *faces, HsScanner *scanner)
{
    if (faces->n_corners < 3)
        hs_scanner_fail(scanner, "a face has fewer than three corners");
    faces->n_cut += faces->n_corners > 3;
    faces->n_corners = 0;
}

void hs_faces_read_face(HsFaces *faces, HsScanner *scanner, HsScalar counter, HsScalar index)
{
    const int64_t n = hs_scanner_count(scanner, counter, HS_MAX_UNKNOWNS, "corners");
    for (int64_t i = 0; i < n && hs_scanner_ok(scanner); i++)
        hs_faces_add_corner(faces, scanner, hs_scanner_integer(scanner, index));
    hs_faces_end_face(faces, scanner);
}

void hs_faces_add_solid(HsFaces *faces, HsScanner *scanner, HsSolid solid)
{
    faces->solids = hs_faces_make_room(scanner, faces->solids, sizeof solid, faces->n_solids,
                                       &faces->solid_room);
    if (hs_scanner_ok(scanner))
        faces->solids[faces->n_solids++] = solid;
}
