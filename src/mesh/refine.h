/* Refinement. Both kinds give a conforming mesh nested in the old one, with its lineage and its
 * screen, and refuse to make an edge under HS_MIN_EDGE or more than HS_MAX_UNKNOWNS vertices. */
#pragma once

#include "mesh/mesh.h"

/* Joins the edge midpoints of every triangle of the surface, then closes the mesh. */
HsMesh *hs_mesh_refine_uniform(const HsMesh *mesh, GError **error);

/* Cuts each triangle with a non-zero mark in four by its longest edge, then closes the mesh. */
HsMesh *hs_mesh_refine(const HsMesh *mesh, const uint8_t *marks, GError **error);
