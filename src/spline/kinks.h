/* The gradient of a spline, and how far it jumps across the edges. */
#pragma once

#include "spline/space.h"

/* In space, of the homogeneous polynomial with these coefficients, at the coordinates b. */
HsVec3 hs_gradient_at(const HsVec3 corners[3], int degree, const double *coefficients,
                      const double b[3]);

/* The size of the energy error that the kinks of a spline show, if what it stands for has none:
 * right to a small factor, and quick. It is zero but for rounding in a smooth space. */
double hs_kink_error(const HsSpace *space, const double *spline);
