/* The block partition of a symmetric matrix: admissible pairs of clusters form the far field, and
 * the remaining pairs of leaves the near field. */
#pragma once

#include "hmatrix/cluster-tree.h"

/* The blocks with row ≤ column, sorted by row and then column. Work is shared out by rows; what a
 * block's transpose adds to its column is kept apart and collected afterwards, so that sums have
 * one order whatever the threads. */
typedef struct {
    int32_t n;
    int32_t *rows, *columns;
    int32_t *row_start;    /* the blocks of row i are row_start[i] to row_start[i + 1] − 1 */
    int32_t *column_start; /* likewise into `by_column`, without the diagonal blocks */
    int32_t *by_column;
} HsBlockList;

/* Two clusters are admissible if the gap between them is at least both of these multiples. */
typedef struct {
    double of_width;  /* of the wider one's width; INFINITY admits none */
    double of_radius; /* of the largest radius of their functions */
} HsAdmissibility;

typedef struct {
    HsClusterTree *tree;
    HsAdmissibility admissibility;
    HsBlockList near; /* of leaves */
    HsBlockList far;  /* of clusters */
} HsPartition;

/* Builds the tree as well. False if cancelled. */
bool hs_partition_init(HsPartition *partition, const HsSupports *supports, int leaf_size,
                       HsAdmissibility admissibility, const HsProgress *progress, GError **error);
void hs_partition_clear(HsPartition *partition);

/* The block of row ≤ column, or −1. */
int32_t hs_block_list_find(const HsBlockList *blocks, int32_t row, int32_t column);

/* How many share a block with i, as its row or its column, and the k-th of them. */
static inline int32_t hs_block_list_n_neighbours(const HsBlockList *blocks, int32_t i)
{
    return blocks->row_start[i + 1] - blocks->row_start[i] + blocks->column_start[i + 1] -
           blocks->column_start[i];
}

static inline int32_t hs_block_list_neighbour(const HsBlockList *blocks, int32_t i, int32_t k)
{
    const int32_t in_row = blocks->row_start[i + 1] - blocks->row_start[i];
    return k < in_row ? blocks->columns[blocks->row_start[i] + k]
                      : blocks->rows[blocks->by_column[blocks->column_start[i] + k - in_row]];
}

/* Adds to the `size` values of column i what its blocks left in `parts`: each at its offset, or if
 * those are NULL, `size` apart. */
void hs_block_list_collect(const HsBlockList *blocks, int32_t i, size_t size, const size_t *offsets,
                           const double *parts, double *values);
