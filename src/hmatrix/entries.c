#include "hmatrix/entries.h"

#include "base/memory.h"

HsEntries hs_entries_new(size_t count, bool single)
{
    void *block = hs_memory_in_huge_pages(count * (single ? sizeof(float) : sizeof(double)));
    return single ? (HsEntries){NULL, block} : (HsEntries){block, NULL};
}

void hs_entries_clear(HsEntries *entries)
{
    g_aligned_free(entries->doubles);
    g_aligned_free(entries->singles);
    *entries = (HsEntries){0};
}

void hs_entries_set(HsEntries entries, size_t offset, size_t count, const double *values)
{
    if (!entries.singles) {
        memcpy(entries.doubles + offset, values, count * sizeof *values);
        return;
    }
#pragma omp simd
    for (size_t k = 0; k < count; k++)
        entries.singles[offset + k] = (float)values[k];
}
