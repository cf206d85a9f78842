/* Matrices between the monomials of a degree, lane by lane. */
#pragma once

#include "quadrature/simd/lanes.h"

/* Vectors of nodes taken at a time, so that their values stay in the first cache. */
#define CHUNK 8

/* Σ_k rows[k n + a] columns[k n + b] goes to matrix[a n + b], which it replaces if `fresh`. */
HS_INLINE void add_outer_products(int n, int count, const HsLanes *rows, const HsLanes *columns,
                                  bool fresh, HsLanes *matrix)
{
    for (int a = 0; a < n; a++) {
        HsLanes sums[HS_BERNSTEIN_MAX];
        UNROLL
        for (int b = 0; b < n; b++)
            sums[b] = fresh ? hs_lanes_all(0) : matrix[a * n + b];
        for (int k = 0; k < count; k++) {
            UNROLL
            for (int b = 0; b < n; b++)
                sums[b] += rows[k * n + a] * columns[k * n + b];
        }
        UNROLL
        for (int b = 0; b < n; b++)
            matrix[a * n + b] = sums[b];
    }
}
