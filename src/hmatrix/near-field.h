/* The near field: a dense matrix for each inadmissible block. */
#pragma once

#include "hmatrix/partition.h"

typedef struct {
    const HsClusterTree *tree;
    const HsBlockList *blocks;
    const int32_t *starts; /* per leaf, its first slot; each has a multiple of HS_PAD */
    size_t *offsets;       /* per block, into the entries */
    size_t *part_offsets;  /* per block, into `transposed` */
    double *entries;       /* block by block, by columns */
    double *transposed;    /* the products with their transposes */
} HsNearField;

/* Borrows its arguments, and leaves the entries for the caller to set. */
bool hs_near_field_init(HsNearField *near, const HsPartition *partition, const int32_t *starts,
                        GError **error);
void hs_near_field_clear(HsNearField *near);

static inline int hs_near_field_slots(const HsNearField *near, HsLeafId leaf)
{
    return near->starts[leaf + 1] - near->starts[leaf];
}

static inline double *hs_near_field_block(const HsNearField *near, int32_t block)
{
    return near->entries + near->offsets[block];
}

/* The entry of two positions in a near block, where those are the slots. In a diagonal block (i, j)
 * and (j, i) are two. */
double *hs_near_field_entry(const HsNearField *near, int32_t i, int32_t j);

/* y = the near field times x, both by slot. */
void hs_near_field_apply(HsNearField *near, const double *x, double *y);

/* For the matrix with entry (i, j) at [j n + i]: adds its product with x, of m values, to y. And
 * sets yt, of m values, to its transpose times xt. Either product may be NULL. */
HS_SIMD_DECLARE(void, hs_block_multiply, int n, int m, const double *matrix, const double *x,
                double *y, const double *xt, double *yt);
