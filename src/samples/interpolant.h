/* The spherical spline through scattered samples: S_2^0 on their Delaunay triangulation, the lowest
 * degree that holds the constants. */
#pragma once

#include "quadrature/sweep.h"
#include "samples/samples.h"

/* Immutable once built, so threads can share it. */
typedef struct HsInterpolant HsInterpolant;

/* Through the samples times `factor`. Samples at one point count as their mean. Refuses what
 * hs_coverage_check refuses. */
HsInterpolant *hs_interpolant_new(const HsSamples *samples, double factor,
                                  const HsProgress *progress, GError **error);
void hs_interpolant_free(HsInterpolant *interpolant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsInterpolant, hs_interpolant_free)

/* An HsFunction of an interpolant. */
void hs_interpolant_values(const void *interpolant, size_t n, const HsVec3 *points, double *values);

/* The radius of a typical triangle between the samples, and of the one at x. */
double hs_interpolant_spacing(const HsInterpolant *interpolant);
double hs_interpolant_spacing_at(const HsInterpolant *interpolant, HsVec3 x);

/* Rules on the triangles between the samples. Borrows the interpolant. */
HsSweep hs_interpolant_sweep(const HsInterpolant *interpolant);
