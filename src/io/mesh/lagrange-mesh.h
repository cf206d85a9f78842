/* A step as a finite-element viewer takes it: Lagrange triangles of the spline's degree. Their
 * nodes are its domain points on the surface, in the order of its coefficients. What is off a
 * screen is left out. */
#pragma once

#include "adapt/field.h"

typedef struct {
    const char *name;
    bool per_triangle; /* or else per node */
    double *values;
} HsLagrangeArray;

typedef struct {
    int32_t n_nodes, n_triangles;
    int nodes_per_triangle;
    HsVec3 *points;
    /* Triangle by triangle, in the order that VTK and Gmsh share: the corners; the nodes within the
     * edges 01, 12 and 20, each from its first corner on; then those inside, in the same way. */
    HsCoefficientId *triangles;
    int n_arrays;
    HsLagrangeArray arrays[HS_N_FIELDS + 2]; /* the quick fields, the coefficients and the marks */
} HsLagrangeMesh;

HsLagrangeMesh *hs_lagrange_mesh_new(const HsStep *step, const HsProgress *progress,
                                     GError **error);
void hs_lagrange_mesh_free(HsLagrangeMesh *lagrange);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsLagrangeMesh, hs_lagrange_mesh_free)

static inline size_t hs_lagrange_mesh_array_length(const HsLagrangeMesh *lagrange,
                                                   const HsLagrangeArray *array)
{
    return (size_t)(array->per_triangle ? lagrange->n_triangles : lagrange->n_nodes);
}
