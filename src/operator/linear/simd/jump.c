#include "operator/linear/simd/radial-lanes.h"
#include "operator/simd/couple.h"

static inline void jump(const void *h, const HsLanes *squares, HsLanes *values)
{
    HsLanes y[ROWS];
#pragma GCC unroll 4
    for (int k = 0; k < ROWS; k++) {
        y[k] = hs_lanes_twice_rsqrt(squares[k]);
        values[k] = 0.5 * squares[k] * y[k];
    }
    radial_values(h, ROWS, values);
    for (int k = 0; k < ROWS; k++)
        values[k] -= 0.5 * y[k];
}

void HS_SIMD(hs_couple_jump)(const void *h, const HsCloud *a, const HsCloud *b, double *a_field,
                             double *b_field)
{
    couple(jump, h, 1, a, NULL, b, NULL, a_field, b_field);
}
