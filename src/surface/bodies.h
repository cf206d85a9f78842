/* The kinds of body. */
#pragma once

#include "mesh/mesh.h"

/* Of the largest semi-axis, or the largest ρ, over the smallest. */
#define HS_MAX_ELONGATION 30

/* Lengths stay within this factor of 1, for the sake of single precision in the kernels. */
#define HS_MAX_LENGTH 1e9

/* These two fail with HS_ERROR_USAGE. */
HsBody *hs_body_new_ellipsoid(HsVec3 semi_axes, GError **error);
HsBody *hs_body_new_formula(const char *text, GError **error);

/* Of side 1, with each face cut into four triangles. */
HsBody *hs_body_new_cube(void);

/* From faces as people bring them, in their own units; see hs_mesh_new_mended. The centre is the
 * origin if that will do. Fails with HS_ERROR_INPUT, naming a face, if no point does. */
HsBody *hs_body_new_model(int32_t n_vertices, const HsVec3 *vertices, int32_t n_triangles,
                          const HsVertexId (*triangles)[3], GPtrArray *notes, GError **error);

/* From the shadow of its faces, and ρ at each vertex of that. */
HsBody *hs_body_new_polyhedron(const HsMesh *faces, const double *radii, HsVec3 centre,
                               GError **error);

/* Whether each triangle of a mesh lies within one face. Any mesh suits a body that has none. */
bool hs_body_suits_mesh(const HsBody *body, const HsMesh *mesh);

/* Fails with HS_ERROR_USAGE unless the lengths of a body are within HS_MAX_LENGTH. */
bool hs_body_check_lengths(const HsBody *body, GError **error);
