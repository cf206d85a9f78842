/* The Galerkin system, and its solution for a given load. */
#pragma once

#include "spline/space.h"

typedef enum {
    HS_METHOD_AUTO,
    HS_METHOD_DENSE, /* every entry, and Cholesky's method */
    HS_METHOD_FAST,  /* the far field compressed, and conjugate gradients */
} HsMethod;

typedef struct {
    double energy;  /* a(u_h, u_h) */
    int iterations; /* −1 after a direct solve */
} HsSolveReport;

/* The matrix of a(u, v), with the ω term, in the basis of the space: dimension × dimension. */
typedef struct HsSystem HsSystem;

/* The relative energy error that the kinks of a solution with that energy show. */
double hs_relative_kink_error(const HsSpace *space, const double *spline, double energy);

/* The relative energy error to expect in a space: from the solution on the mesh before, prolonged,
 * and the load; or from the size of the space, where `guess` is NULL. */
double hs_expected_error(const HsSpace *space, const double *guess, const double *load);

/* With an `expected_error` of 0 it works to all its digits. With another it works to well below
 * that, and a solve whose solution turns out much better assembles it anew.
 *
 * Keeps a reference to the space. NULL if cancelled, or if a solve by that method cannot fit. */
HsSystem *hs_system_new(const HsSpace *space, double omega, HsMethod method, double expected_error,
                        const HsProgress *progress, GError **error);
void hs_system_free(HsSystem *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSystem, hs_system_free)

/* y = A x, both of the space's dimension. One call at a time. False if cancelled. */
bool hs_system_apply(HsSystem *system, const double *x, double *y, const HsProgress *progress,
                     GError **error);

/* Every entry, integrated and not compressed whatever the method. NULL if cancelled, or if they do
 * not fit. Free with g_free. */
double *hs_system_matrix(const HsSystem *system, const HsProgress *progress, GError **error);

/* `load` holds ∫ f B_i over the basis of S_d^0. `solution` comes in as a first guess in the space,
 * or zero. */
bool hs_system_solve(HsSystem *system, const double *load, double *solution, HsSolveReport *report,
                     const HsProgress *progress, GError **error);

/* a(v, v) for a spline of the space, by its coefficients in S_d^0. */
double hs_system_energy(HsSystem *system, const double *spline, const HsProgress *progress);

/* False, with HS_ERROR_LIMIT and the estimate, if a solve with so many coefficients cannot fit. */
bool hs_solve_check_memory(double n_coefficients, const HsBody *body, int degree, HsMethod method,
                           GError **error);
