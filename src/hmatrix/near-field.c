#include "hmatrix/near-field.h"

#include "base/memory.h"

bool hs_near_field_init(HsNearField *near, const HsPartition *partition, const int32_t *starts,
                        bool single, GError **error)
{
    const HsBlockList *blocks = &partition->near;
    *near = (HsNearField){.tree = partition->tree,
                          .blocks = blocks,
                          .starts = starts,
                          .offsets = g_new0(size_t, blocks->n + 1),
                          .part_offsets = g_new0(size_t, blocks->n + 1)};
    for (int32_t k = 0; k < blocks->n; k++) {
        const size_t columns = hs_near_field_slots(near, blocks->columns[k]);
        near->offsets[k + 1] =
            near->offsets[k] + columns * hs_near_field_slots(near, blocks->rows[k]);
        near->part_offsets[k + 1] = near->part_offsets[k] + columns;
    }
    const size_t bytes = near->offsets[blocks->n] * (single ? sizeof(float) : sizeof(double));
    if (!hs_memory_check((double)bytes, error, "The near field of %d functions", near->tree->n))
        return false;

    near->entries = hs_entries_new(near->offsets[blocks->n], single);
    near->transposed = hs_memory_in_huge_pages(near->part_offsets[blocks->n] * sizeof(double));
    return true;
}

void hs_near_field_clear(HsNearField *near)
{
    g_free(near->offsets);
    g_free(near->part_offsets);
    hs_entries_clear(&near->entries);
    g_aligned_free(near->transposed);
}

float *hs_near_field_entry(const HsNearField *near, int32_t i, int32_t j)
{
    const int size = near->tree->leaf_size;
    if (i / size > j / size)
        return hs_near_field_entry(near, j, i);
    const int32_t block = hs_block_list_find(near->blocks, i / size, j / size);
    g_assert(block >= 0);
    return hs_near_field_single_block(near, block) + j % size * size + i % size;
}

void hs_near_field_apply(HsNearField *near, const double *x, double *y)
{
    const HsBlockList *blocks = near->blocks;
    const int32_t *starts = near->starts;
#pragma omp parallel
    {
#pragma omp for schedule(dynamic, 8)
        for (HsLeafId leaf = 0; leaf < near->tree->n_leaves; leaf++) {
            const int size = hs_near_field_slots(near, leaf);
            memset(y + starts[leaf], 0, size * sizeof(double));
            for (int32_t k = blocks->row_start[leaf]; k < blocks->row_start[leaf + 1]; k++)
                hs_entries_multiply[hs_isa](
                    near->entries, near->offsets[k], size,
                    hs_near_field_slots(near, blocks->columns[k]), x + starts[blocks->columns[k]],
                    y + starts[leaf], x + starts[leaf], near->transposed + near->part_offsets[k]);
        }
#pragma omp for schedule(static)
        for (HsLeafId leaf = 0; leaf < near->tree->n_leaves; leaf++)
            hs_block_list_collect(blocks, leaf, hs_near_field_slots(near, leaf), near->part_offsets,
                                  near->transposed, y + starts[leaf]);
    }
}
