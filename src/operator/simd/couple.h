/* Two clouds of points acting on each other, each kernel value used for both directions. */
#pragma once

#include "base/simd.h"

/* Points of the first cloud taken at a time. */
#define ROWS 4

/* The kernel over `scale`, at ROWS vectors of squared distances. */
typedef void (*KernelValues)(const void *data, const HsLanes *squares, HsLanes *values);

/* See HsKernel. The nullable softenings add to the squared distances. */
HS_INLINE void couple(KernelValues kernel, const void *data, double scale, const HsCloud *a,
                      const double *a_soft, const HsCloud *b, const double *b_soft,
                      double *restrict a_field, double *restrict b_field)
{
    const HsCloud columns = *b;
    memset(b_field, 0, sizeof(double) * columns.n);
    for (int i = 0; i < a->n; i += ROWS) {
        HsVec3 points[ROWS];
        double weights[ROWS];
        HsLanes sums[ROWS] = {0};
        for (int k = 0; k < ROWS; k++) {
            points[k] = hs_cloud_point(a, i + k);
            weights[k] = scale * a->w[i + k];
        }
        for (int j = 0; j < columns.n; j += HS_LANES) {
            const Points others = points_load(&columns, j);
            HsLanes squares[ROWS];
            HsLanes values[ROWS];
#pragma GCC unroll 4
            for (int k = 0; k < ROWS; k++) {
                squares[k] = squared_distance(others, points[k]);
                if (a_soft)
                    squares[k] += hs_lanes_load(b_soft + j) + a_soft[i + k];
            }
            kernel(data, squares, values);
            HsLanes back = hs_lanes_load(b_field + j);
#pragma GCC unroll 4
            for (int k = 0; k < ROWS; k++) {
                sums[k] += values[k] * hs_lanes_load(columns.w + j);
                back += values[k] * weights[k];
            }
            hs_lanes_store(b_field + j, back);
        }
        for (int k = 0; k < ROWS; k++)
            a_field[i + k] += scale * hs_lanes_sum(sums[k]);
    }
}
