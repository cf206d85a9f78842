/* The polynomials of radial.h, lane by lane. */
#pragma once

#include "base/simd.h"
#include "operator/linear/simd.h"

/* Replaces `count` distances by the polynomial's values; together, to keep the pipeline full. */
HS_INLINE void radial_values(const HsRadial *radial, int count, HsLanes *r)
{
    HsLanes sums[9];
#pragma GCC unroll 9
    for (int i = 0; i < count; i++)
        sums[i] = hs_lanes_all(radial->c[radial->n_terms - 1]);
    for (int k = radial->n_terms - 2; k >= 0; k--) {
#pragma GCC unroll 9
        for (int i = 0; i < count; i++)
            sums[i] = sums[i] * r[i] + radial->c[k];
    }
#pragma GCC unroll 9
    for (int i = 0; i < count; i++)
        r[i] *= sums[i];
}
