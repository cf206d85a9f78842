/* The single layer of Neumann data Z, for the right-hand side f = (VZ ∓ Z) / 2.
 *
 * Z itself enters f as it is. VZ is smoother by an order, and is taken as a series of harmonics:
 * cutting it at degree L loses at most 1/(2L) of the part of Z beyond that degree. */
#pragma once

#include "harmonics/harmonics.h"
#include "quadrature/sweep.h"

/* The series of V(Z − mean) / 2. Its degree is raised from `least` to `most` until what is cut off
 * is about 1e-8 of Z. */
HsHarmonics *hs_neumann_half_layer(HsSweep data, double mean, int least, int most,
                                   const HsProgress *progress, GError **error);
