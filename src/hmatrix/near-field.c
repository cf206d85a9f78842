#include "hmatrix/near-field.h"

#include <sys/mman.h>

#include "base/memory.h"

bool hs_near_field_init(HsNearField *near, const HsPartition *partition, GError **error)
{
    const HsClusterTree *tree = partition->tree;
    g_assert(tree->leaf_size % HS_PAD == 0);
    const size_t rows = (size_t)partition->near.n * tree->leaf_size;
    const size_t bytes = rows * tree->leaf_size * sizeof(double);
    if (!hs_memory_check((double)bytes, error, "The near field of %d functions", tree->n))
        return false;

    near->tree = tree;
    near->blocks = &partition->near;
    const size_t huge_page = 2 << 20;
    near->entries = g_aligned_alloc(bytes, 1, bytes > huge_page ? huge_page : 64);
    if (bytes > huge_page)
        madvise(near->entries, bytes, MADV_HUGEPAGE);
    near->transposed = g_aligned_alloc(rows, sizeof(double), 64);
    return true;
}

void hs_near_field_clear(HsNearField *near)
{
    g_aligned_free(near->entries);
    g_aligned_free(near->transposed);
}

double *hs_near_field_entry(const HsNearField *near, int32_t i, int32_t j)
{
    const int size = near->tree->leaf_size;
    if (i / size > j / size)
        return hs_near_field_entry(near, j, i);
    const int32_t block = hs_block_list_find(near->blocks, i / size, j / size);
    g_assert(block >= 0);
    return hs_near_field_block(near, block) + j % size * size + i % size;
}

void hs_near_field_apply(HsNearField *near, const double *x, double *y)
{
    const HsBlockList *blocks = near->blocks;
    const size_t size = near->tree->leaf_size;
#pragma omp parallel
    {
#pragma omp for schedule(dynamic, 8)
        for (HsLeafId leaf = 0; leaf < near->tree->n_leaves; leaf++) {
            memset(y + leaf * size, 0, size * sizeof(double));
            for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++)
                hs_block_multiply[hs_isa]((int)size, (int)size, hs_near_field_block(near, k),
                                          x + blocks->columns[k] * size, y + leaf * size,
                                          x + leaf * size, near->transposed + k * size);
        }
#pragma omp for schedule(static)
        for (HsLeafId leaf = 0; leaf < near->tree->n_leaves; leaf++)
            hs_block_list_collect(blocks, leaf, (int)size, near->transposed, y + leaf * size);
    }
}
