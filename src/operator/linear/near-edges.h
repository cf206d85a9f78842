/* The entries of S_1^0 between close hats, as double integrals along edges; see radial.h. */
#pragma once

#include "hmatrix/near-field.h"
#include "operator/linear/simd.h"

/* For each hat of a leaf the positions of those close to it, leaf by leaf. The relation is
 * symmetric, and each pair is in a near block. */
typedef struct {
    int32_t start[HS_LINEAR_LEAF + 1];
    int32_t *positions;
} HsCloseLists;

/* Sets those entries. `moments` holds ∫ φ y by position. */
void hs_linear_fill_close(HsNearField *near, const HsMesh *mesh, const HsCloseLists *lists,
                          const HsVec3 *moments, const HsProgress *progress);
