#include "base/simd.h"
#include "hmatrix/near-field.h"

/* Columns taken at a time. */
#define COLUMNS 4

void HS_SIMD(hs_block_multiply)(int n, int m, const double *matrix, const double *x, double *y,
                                const double *xt, double *yt)
{
    for (int j = 0; j < m; j += COLUMNS) {
        const double *columns = matrix + (size_t)j * n;
        HsLanes sums[COLUMNS] = {0};
        for (int i = 0; i < n; i += HS_LANES) {
            HsLanes sum = {0};
#pragma GCC unroll 4
            for (int k = 0; k < COLUMNS; k++) {
                const HsLanes entries = hs_lanes_load(columns + k * n + i);
                if (y)
                    sum += entries * x[j + k];
                if (yt)
                    sums[k] += entries * hs_lanes_load(xt + i);
            }
            if (y)
                hs_lanes_add_to(y + i, sum);
        }
        for (int k = 0; yt && k < COLUMNS; k++)
            yt[j + k] = hs_lanes_sum(sums[k]);
    }
}
