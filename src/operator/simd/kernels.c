#include "operator/kernels.h"

#include "operator/simd/couple.h"

/* 2/r */
static inline void coulomb(const void *data, const HsLanes *squares, HsLanes *values)
{
#pragma GCC unroll 4
    for (int k = 0; k < ROWS; k++)
        values[k] = hs_lanes_twice_rsqrt(squares[k]);
}

/* 32π k */
static inline void hypersingular(const void *data, const HsLanes *squares, HsLanes *values)
{
#pragma GCC unroll 4
    for (int k = 0; k < ROWS; k++) {
        const HsLanes y = hs_lanes_twice_rsqrt(squares[k]);
        values[k] = y * (y * y + 1);
    }
}

void HS_SIMD(hs_couple_hypersingular)(const void *data, const HsCloud *a, const HsCloud *b,
                                      double *a_field, double *b_field)
{
    couple(hypersingular, NULL, -1 / (32 * G_PI), a, NULL, b, NULL, a_field, b_field);
}

void HS_SIMD(hs_couple_coulomb)(const void *data, const HsCloud *a, const HsCloud *b,
                                double *a_field, double *b_field)
{
    couple(coulomb, NULL, 0.5, a, NULL, b, NULL, a_field, b_field);
}

__attribute__((nonnull)) void HS_SIMD(hs_couple_softened)(const HsCloud *a, const double *a_soft,
                                                          const HsCloud *b, const double *b_soft,
                                                          double *a_field, double *b_field)
{
    couple(coulomb, NULL, 0.5, a, a_soft, b, b_soft, a_field, b_field);
}
