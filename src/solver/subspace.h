/* The space of the unknowns inside S_d^0, where the operator acts. Z is the matrix, n_coefficients
 * by dimension, whose columns are its basis. Nothing else in the solver knows what Z is. */
#pragma once

#include "operator/operator.h"

/* spline = Z unknowns, and unknowns = Zᵀ functional. */
void hs_subspace_expand(const HsSpace *space, const double *unknowns, double *spline);
void hs_subspace_restrict(const HsSpace *space, const double *functional, double *unknowns);

/* Zᵀ A Z for a dense operator, unfinished if the work is cancelled. Free with g_free. */
double *hs_subspace_matrix(const HsSpace *space, const HsOperator *op, const HsProgress *progress);

/* Π M Πᵀ, for the operator's preconditioner M and a projection Π onto the subspace. */
typedef struct HsSubspacePreconditioner HsSubspacePreconditioner;

HsSubspacePreconditioner *hs_subspace_preconditioner_new(const HsSpace *space, HsOperator *op,
                                                         const HsProgress *progress,
                                                         GError **error);
void hs_subspace_preconditioner_free(HsSubspacePreconditioner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSubspacePreconditioner, hs_subspace_preconditioner_free)

/* As an HsLinearMap. */
void hs_subspace_preconditioner_apply(void *data, const double *r, double *z,
                                      const HsProgress *progress);
