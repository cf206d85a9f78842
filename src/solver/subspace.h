/* The space of the unknowns inside S_d^0, where the operator acts. Z is the matrix, n_coefficients
 * by dimension, whose columns are its basis. Nothing else in the solver knows what Z is. */
#pragma once

#include "operator/operator.h"
#include "solver/cg.h"

/* spline = Z unknowns, and unknowns = Zᵀ functional. */
void hs_subspace_expand(const HsSpace *space, const double *unknowns, double *spline);
void hs_subspace_restrict(const HsSpace *space, const double *functional, double *unknowns);

/* The inverse of hs_subspace_expand, for a spline of the space. Free with g_free. */
double *hs_subspace_unknowns(const HsSpace *space, const double *spline, const HsProgress *progress,
                             GError **error);

/* Zᵀ A Z for a dense operator, unfinished if the work is cancelled. Free with g_free. */
double *hs_subspace_matrix(const HsSpace *space, const HsOperator *op, const HsProgress *progress);

/* hs_cg_solve on the coefficients of S_d^0, with a preconditioner that keeps them in the subspace.
 */
bool hs_subspace_iterate(const HsSpace *space, HsOperator *op, HsCgTolerance tolerance,
                         const double *load, double *solution, int *iterations, double *energy,
                         const HsProgress *progress, GError **error);
