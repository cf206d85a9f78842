/* The near field: a dense matrix for each inadmissible block. */
#pragma once

#include "hmatrix/entries.h"
#include "hmatrix/partition.h"

typedef struct {
    const HsClusterTree *tree;
    const HsBlockList *blocks;
    const int32_t *starts; /* per leaf, its first slot; each has a multiple of HS_PAD */
    size_t *offsets;       /* per block, into the entries */
    size_t *part_offsets;  /* per block, into `transposed` */
    HsEntries entries;     /* block by block */
    double *transposed;    /* the products with their transposes */
} HsNearField;

/* Borrows its arguments, and leaves the entries for the caller to set. */
bool hs_near_field_init(HsNearField *near, const HsPartition *partition, const int32_t *starts,
                        bool single, GError **error);
void hs_near_field_clear(HsNearField *near);

static inline int hs_near_field_slots(const HsNearField *near, HsLeafId leaf)
{
    return near->starts[leaf + 1] - near->starts[leaf];
}

static inline double *hs_near_field_block(const HsNearField *near, int32_t block)
{
    return near->entries.doubles + near->offsets[block];
}

static inline float *hs_near_field_single_block(const HsNearField *near, int32_t block)
{
    return near->entries.singles + near->offsets[block];
}

/* The entry of two positions in a near block, where those are the slots and the precision is
 * single. In a diagonal block (i, j) and (j, i) are two. */
float *hs_near_field_entry(const HsNearField *near, int32_t i, int32_t j);

/* y = the near field times x, both by slot. */
void hs_near_field_apply(HsNearField *near, const double *x, double *y);
