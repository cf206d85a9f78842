/* Preconditioned conjugate gradients. */
#pragma once

#include "base/progress.h"

/* y = a symmetric matrix times x, unless the work is cancelled. */
typedef struct {
    void (*apply)(void *data, const double *x, double *y, const HsProgress *progress);
    void *data;
} HsLinearMap;

/* The tolerance that an approximation with that energy calls for. */
typedef struct {
    double loosest;
    double (*of)(void *data, const double *x, double energy);
    void *data;
} HsCgTolerance;

/* Solves A x = b from the x given, until the error is below `tolerance` of x in A's norm, as judged
 * by a preconditioner M ≈ A⁻¹. x changes only within the range of M. `energy` is then 2 b·x − x·A
 * x, which equals x·A x for the solution and is of second order in the error. */
bool hs_cg_solve(size_t n, HsLinearMap a, HsLinearMap m, const double *b, HsCgTolerance tolerance,
                 double *x, int *iterations, double *energy, const HsProgress *progress,
                 GError **error);
