/* Fast transforms between a series of harmonics and arbitrary points.
 *
 * Continued over the poles, a series of degree L is a trigonometric polynomial of degree L in θ
 * and φ. The grid holds it as a B-spline of order 8 with N knots around each, which renders a wave
 * of degree l to a relative (l / (N − l))⁸. The transposed steps turn weighted points into
 * coefficients. */
#pragma once

#include "base/progress.h"
#include "harmonics/harmonics.h"

typedef struct HsHarmonicGrid HsHarmonicGrid;

/* A grid fine enough to give the series to 1e-10 of its size, as far as the memory allows: past
 * degree 300 or so the highest degrees are rendered less well, to 2e-4 of their own size. */
HsHarmonicGrid *hs_harmonic_grid_new(const HsHarmonics *series, const HsProgress *progress,
                                     GError **error);
void hs_harmonic_grid_free(HsHarmonicGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsHarmonicGrid, hs_harmonic_grid_free)

/* Adds the series at n unit vectors to `values`. */
void hs_harmonic_grid_add(const HsHarmonicGrid *grid, size_t n, const HsVec3 *points,
                          double *values);

/* An empty grid, to collect the nodes of a quadrature for an analysis to `degree`. */
HsHarmonicGrid *hs_harmonic_grid_new_collector(int degree, GError **error);

/* A mass is a node's weight times the function's value. */
void hs_harmonic_grid_collect(HsHarmonicGrid *grid, size_t n, const HsVec3 *points,
                              const double *masses);

/* The series of the function whose nodes were collected. */
HsHarmonics *hs_harmonic_grid_analyse(HsHarmonicGrid *grid, const HsProgress *progress,
                                      GError **error);
