#include "base/simd.h"
#include "hmatrix/entries.h"

/* Columns taken at a time. */
#define COLUMNS 4

HS_INLINE HsLanes load(HsEntries entries, bool single, size_t offset)
{
    return single ? hs_lanes_load_floats(entries.singles + offset)
                  : hs_lanes_load(entries.doubles + offset);
}

HS_INLINE void multiply(HsEntries entries, bool single, size_t offset, int n, int m,
                        const double *x, double *y, const double *xt, double *yt)
{
    for (int j = 0; j < m; j += COLUMNS) {
        HsLanes sums[COLUMNS] = {0};
        for (int i = 0; i < n; i += HS_LANES) {
            HsLanes sum = {0};
#pragma GCC unroll 4
            for (int k = 0; k < COLUMNS; k++) {
                const HsLanes column = load(entries, single, offset + (size_t)(j + k) * n + i);
                if (y)
                    sum += column * x[j + k];
                if (yt)
                    sums[k] += column * hs_lanes_load(xt + i);
            }
            if (y)
                hs_lanes_add_to(y + i, sum);
        }
        for (int k = 0; yt && k < COLUMNS; k++)
            yt[j + k] = hs_lanes_sum(sums[k]);
    }
}

void HS_SIMD(hs_entries_multiply)(HsEntries entries, size_t offset, int n, int m, const double *x,
                                  double *y, const double *xt, double *yt)
{
    if (entries.singles)
        multiply(entries, true, offset, n, m, x, y, xt, yt);
    else
        multiply(entries, false, offset, n, m, x, y, xt, yt);
}
