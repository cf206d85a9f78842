/* The monomials of a degree, and matrices between them, lane by lane. */
#pragma once

#include "quadrature/simd/lanes.h"

/* Vectors of nodes taken at a time, so that their values stay in the first cache. */
#define CHUNK 8

/* Adds `weight` times each monomial to `sums`. */
HS_INLINE void add_monomials(int degree, HsLanes weight, Points b, HsLanes *sums)
{
    HsLanes rows[HS_MAX_DEGREE + 1], terms[HS_MAX_DEGREE + 1];
    rows[degree] = weight;
    UNROLL
    for (int m = degree; m > 0; m--)
        rows[m - 1] = rows[m] * b.x;
    terms[0] = hs_lanes_all(1);
    UNROLL
    for (int m = 0; m <= degree; m++) {
        if (m > 0)
            terms[m] = terms[m - 1] * b.z;
        UNROLL
        for (int k = 0; k <= m; k++) {
            if (k < m)
                terms[k] *= b.y;
            *sums++ += rows[m] * terms[k];
        }
    }
}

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
