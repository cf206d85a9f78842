/* The harmonic function that takes a spline's values on the sphere: the Poisson integral. */
#pragma once

#include "spline/space.h"

/* Immutable once built, so threads can share it. */
typedef struct HsPotential HsPotential;

/* Keeps a reference to the space and borrows the spline. The boundary values are spline + offset.
 * `tolerance` is relative to their largest. NULL if cancelled or short of memory. */
HsPotential *hs_potential_new(const HsSpace *space, const double *spline, double offset,
                              double tolerance, const HsProgress *progress, GError **error);
void hs_potential_free(HsPotential *potential);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPotential, hs_potential_free)

/* The value at `radius` times a unit vector: decaying outside, bounded inside, however close.
 * NaN for a negative radius, or if an argument is. */
double hs_potential_value(const HsPotential *potential, HsVec3 direction, double radius);
