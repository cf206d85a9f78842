/* The triangles on which each of a set of functions lives: all that a tree knows of them. */
#pragma once

#include "mesh/mesh.h"

/* Function i lives on triangles[start[i]] to triangles[start[i + 1] − 1], in rising order. */
typedef struct {
    const HsMesh *mesh;
    int32_t n;
    int32_t *start;
    HsTriangleId *triangles;
    uint8_t *locals; /* its local index on each of those */
    HsVec3 *centres; /* as they are carried */

    /* Nullable, and for a body: points that span each triangle better than its corners do. */
    int32_t *hull_start;
    HsVec3 *hulls;
} HsSupports;

/* Of n functions, from the `count` indices of each triangle's. Takes over the centres,
 * which are unit vectors. */
void hs_supports_init(HsSupports *supports, const HsMesh *mesh, int count, const int32_t *indices,
                      int32_t n, HsVec3 *centres);

/* Of one function for each triangle. */
void hs_supports_init_triangles(HsSupports *supports, const HsMesh *mesh);

void hs_supports_clear(HsSupports *supports);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsSupports, hs_supports_clear)
