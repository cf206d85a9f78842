/* The stages of making a mesh, for the files of this folder.
 *
 * Where there are `labels`, nullable, errors call triangle t by labels[t]. */
#pragma once

#include "mesh/mesh.h"

/* For item i of n in a pass over a mesh, which takes long on a large one in no good order. */
static inline bool hs_mesh_go_on(const HsProgress *progress, int32_t i, int32_t n, GError **error)
{
    return hs_progress_tick(progress, "Connecting the mesh", i, n) ||
           hs_progress_check(progress, error);
}

/* Checks the counts against the limits and the memory. */
bool hs_mesh_check_size(int64_t n_vertices, int64_t n_triangles, GError **error);

/* Checks that every corner is a vertex with finite coordinates. */
bool hs_mesh_check_corners(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                           const HsVertexId (*triangles)[3], GError **error);

/* A mesh without edges, whose vertices and triangles are for the caller to fill in. */
HsMesh *hs_mesh_alloc(int32_t n_vertices, int32_t n_triangles);

/* Gives a mesh that has its vertices, and no body, the nullable `body`. */
void hs_mesh_carry(HsMesh *mesh, const HsBody *body);

/* Finds and numbers the edges. Fails unless each has one triangle on either side. */
bool hs_mesh_connect(HsMesh *mesh, const HsTriangleId *labels, const HsProgress *progress,
                     GError **error);

/* Connects a mesh whose corners have been checked, and validates it. */
bool hs_mesh_finish(HsMesh *mesh, const HsTriangleId *labels, const HsProgress *progress,
                    GError **error);

/* hs_mesh_check_shape, with labels. */
bool hs_mesh_check_labelled_shape(const HsMesh *mesh, const HsTriangleId *labels, GError **error);

/* Sets HS_ERROR_INPUT to "Triangle 7 (counting from 0) " and the complaint. Returns false. */
bool hs_mesh_blame(GError **error, const HsTriangleId *labels, HsTriangleId triangle,
                   const char *complaint, ...) G_GNUC_PRINTF(4, 5);

static inline HsTriangleId hs_mesh_label(const HsTriangleId *labels, HsTriangleId triangle)
{
    return labels ? labels[triangle] : triangle;
}

/* False for NaN too. */
static inline bool hs_mesh_is_unit(HsVec3 point)
{
    return fabs(hs_vec3_dot(point, point) - 1) <= 1e-12;
}
