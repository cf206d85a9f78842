/* Series of real spherical harmonics. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

/* Σ P̄_lm(cos θ) (c cos mφ + s sin mφ), normalised as in geodesy: each term has mean square 1. */
typedef struct {
    int degree;
    double *c, *s; /* at hs_harmonic_index */
} HsHarmonics;

static inline size_t hs_harmonic_index(int l, int m)
{
    return (size_t)l * (l + 1) / 2 + m;
}

/* With all coefficients zero. */
HsHarmonics *hs_harmonics_new(int degree);
void hs_harmonics_free(HsHarmonics *series);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsHarmonics, hs_harmonics_free)

/* The mean square of the part of degree l. */
double hs_harmonics_power(const HsHarmonics *series, int l);

/* The degree that stands for the series where an error grows with l^order; 0 for a constant. */
double hs_harmonics_typical_degree(const HsHarmonics *series, int order);

/* Multiplies the part of degree l. */
void hs_harmonics_scale(HsHarmonics *series, int l, double factor);

/* The harmonic Y_lm with ∫Y² = 1 at a unit vector: cos mφ for m ≥ 0, sin |m|φ for m < 0, and no
 * Condon–Shortley sign. */
double hs_harmonic_value(int l, int m, HsVec3 x);

/* The terms of order m on an even number of rings, θ_j = (j + ½) π / n_rings: `cosines` and `sines`
 * get the factors of cos mφ and sin mφ. With `adjoint`, the transposed map instead writes the
 * series' coefficients of that order. */
void hs_harmonics_rings(HsHarmonics *series, int m, int n_rings, double *cosines, double *sines,
                        bool adjoint);

/* Takes the Legendre polynomials at t from (P_{l−1}, P_l) to (P_l, P_{l+1}). */
static inline void hs_legendre_step(int l, double t, double p[2])
{
    const double next = ((2 * l + 1) * t * p[1] - l * p[0]) / (l + 1);
    p[0] = p[1];
    p[1] = next;
}
