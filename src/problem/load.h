/* Integrals of a problem's functions over a mesh, cut as finely as the problem asks. */
#pragma once

#include "problem/problem.h"
#include "spline/space.h"

/* ∫ f B_i over the basis of S_d^0. Free with g_free. */
double *hs_load_integrate(const HsProblem *problem, const HsSpace *space,
                          const HsProgress *progress, GError **error);

/* ‖u − u_h‖ in L2, for a problem whose solution is known. */
bool hs_load_l2_error(const HsProblem *problem, const HsSpace *space, const double *solution,
                      double *l2_error, const HsProgress *progress, GError **error);

/* hs_problem_needs_split without slack, as an HsCellTest. */
bool hs_load_needs_split(const void *problem, HsVec3 centre, double radius, int depth);

/* The same with slack: an error or a residual is needed to a percent, and the load to 8 digits. */
#define HS_ERROR_SLACK 2
bool hs_error_needs_split(const void *problem, HsVec3 centre, double radius, int depth);

/* Always false, with HS_ERROR_NUMERIC: names a place among the points where f or u is not finite,
 * or else says that their size is out of range. */
bool hs_load_refuse(const HsProblem *problem, size_t n, const HsVec3 *points, GError **error);

/* hs_load_integrate, for a solve with that ω. Where a small one would magnify it, the mean that the
 * quadrature gave to an f that has none is taken off. */
double *hs_load_new(const HsProblem *problem, const HsSpace *space, double omega,
                    const HsProgress *progress, GError **error);
