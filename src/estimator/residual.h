/* The residual R = f − W u_h − ω² ∫ u_h at points. */
#pragma once

#include "operator/operator.h"
#include "problem/problem.h"

/* Immutable once built, so threads can share it. */
typedef struct {
    const HsProblem *problem;
    const HsSpace *space;
    const double *solution;
    HsWu *wu;
    double mean_term; /* ω² ∫ u_h */
} HsResidual;

/* Over one triangle. */
typedef struct {
    double square;     /* ∫ R² */
    double with_error; /* ∫ R (u − u_h), whose sum is the squared energy error */
    double hats[3];    /* ∫ R B' for the hat at the midpoint of each side */
} HsResidualIntegrals;

/* Borrows its arguments. `expected_error` is as for hs_wu_new. */
HsResidual *hs_residual_new(const HsProblem *problem, const HsSpace *space, const double *solution,
                            double omega, double expected_error, const HsProgress *progress,
                            GError **error);
void hs_residual_free(HsResidual *residual);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsResidual, hs_residual_free)

/* At n points inside a triangle; `wu` receives W u_h there. */
void hs_residual_values(const HsResidual *residual, HsTriangleId triangle, size_t n,
                        const HsVec3 *points, double *values, double *wu);
