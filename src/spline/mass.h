/* L2 products with the Bernstein polynomials of one triangle. */
#pragma once

#include <stdbool.h>

#include "base/function.h"
#include "spline/bernstein.h"

/* mass[a n + b] = ∫ B_a B_b over the spherical triangle, for its n polynomials. */
void hs_mass_integrate(int degree, const HsVec3 corners[3], double *mass);

/* The L2 projection of v onto those polynomials; false if v is not finite. It reproduces them to
 * rounding, and resolves features of v down to about 0.05 radians. */
bool hs_mass_project(int degree, const HsVec3 corners[3], HsFunction v, const void *data,
                     double *coefficients);
