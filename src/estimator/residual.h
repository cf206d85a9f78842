/* The residual R = f − W u_h − ω² ∫ u_h: at points, and integrated over each triangle. */
#pragma once

#include "problem/problem.h"
#include "spline/space.h"

/* Immutable once built, so threads can share it. */
typedef struct HsResidual HsResidual;

typedef struct {
    double square;     /* ∫ R² */
    double with_error; /* ∫ R (u − u_h), whose sum is the squared energy error */
    double hats[3];    /* ∫ R B' for the hat at the midpoint of each side */
} HsResidualIntegrals;

/* Borrows its arguments. */
HsResidual *hs_residual_new(const HsProblem *problem, const HsSpace *space, const double *solution,
                            double omega, const HsProgress *progress, GError **error);
void hs_residual_free(HsResidual *residual);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsResidual, hs_residual_free)

/* At n points inside a triangle, with room for n more values in `scratch`. */
void hs_residual_values(const HsResidual *residual, HsTriangleId triangle, size_t n,
                        const HsVec3 *points, double *values, double *scratch);

/* For each triangle, and zero off a screen; `with_error` only if asked for. Free with g_free. */
HsResidualIntegrals *hs_residual_integrate(const HsResidual *residual, bool with_error,
                                           const HsProgress *progress, GError **error);
