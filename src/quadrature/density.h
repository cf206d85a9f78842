/* Polynomials on a triangle in the form that vector loops take: the coefficients of the monomials
 * b0^i b1^j b2^k, in the order of hs_bernstein_index. */
#pragma once

#include "spline/bernstein.h"

typedef struct {
    int degree;
    double monomials[HS_BERNSTEIN_MAX];
} HsDensity;

/* The factors d!/(i! j! k!) that make Bernstein polynomials of the monomials. Static. */
const double *hs_density_factors(int degree);

/* The gradients of a triangle's three coordinates. */
void hs_density_gradients(const HsVec3 corners[3], HsVec3 gradients[3]);

/* Each of these takes Bernstein–Bézier coefficients of the given degree. */
void hs_density_init(HsDensity *density, int degree, const double *coefficients);
void hs_density_init_slope(HsDensity *density, int degree, const double *coefficients,
                           const HsVec3 gradients[3], HsVec3 direction);
void hs_density_init_surface_laplacian(HsDensity *density, int degree, const double *coefficients,
                                       const HsVec3 corners[3]);
