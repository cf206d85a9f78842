/* The operator A = W + ω² ∫ on S_d^0: its Galerkin matrix, a preconditioner, and W u at points. How
 * they are computed is up to a backend; see backend.h. */
#pragma once

#include "spline/space.h"

/* What a solver has to know before there is an operator. */
typedef struct {
    const char *coefficients; /* what messages call them */
    double fast_bytes;        /* of a solve, for each coefficient; measured on uniform meshes */
    double dense_bytes;       /* of a solve, for each entry */
    double max_dense;         /* up to so many coefficients nearly every entry is near anyway */
    double tolerance;         /* well below the discretisation error of the finest mesh that fits */
    bool calls_lapack;        /* in the preconditioner */
} HsOperatorCosts;

/* `body` is NULL for the sphere. */
HsOperatorCosts hs_operator_costs(const HsBody *body, int degree);

typedef struct HsOperator HsOperator;

/* With `dense` every entry is integrated and none compressed. ω may be 0. Entries between two fixed
 * coefficients are finite, but need not be right. Borrows the space.
 *
 * `expected_error` is the relative energy error of the solution that it is for. A backend may then
 * leave out digits that lie far below that; with 0 it keeps them all. */
HsOperator *hs_operator_new(const HsSpace *space, double omega, bool dense, double expected_error,
                            const HsProgress *progress, GError **error);
void hs_operator_free(HsOperator *op);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsOperator, hs_operator_free)

/* The least error of a solution that it serves: 0 if it left out no digits. */
double hs_operator_least_error(const HsOperator *op);

size_t hs_operator_size(const HsOperator *op);

/* y = A x. One call at a time; y is unfinished if the work is cancelled. */
void hs_operator_apply(HsOperator *op, const double *x, double *y, const HsProgress *progress);

/* Of a dense operator. Threads may call it together. */
void hs_operator_column(const HsOperator *op, HsCoefficientId j, double *column);

/* a(φ, φ) for the hat φ at `centre` over the six triangles to the `ring` around it, which need not
 * be those of the space. For S_1^0 only. */
double hs_operator_hat_energy(const HsSpace *space, double omega, HsVec3 centre,
                              const HsVec3 ring[6]);

/* A positive definite approximation of A⁻¹, as good on any mesh of any size. */
typedef struct HsPreconditioner HsPreconditioner;

/* Borrows the operator. */
HsPreconditioner *hs_preconditioner_new(HsOperator *op, const HsProgress *progress, GError **error);
void hs_preconditioner_free(HsPreconditioner *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPreconditioner, hs_preconditioner_free)

/* z ≈ A⁻¹ r. One call at a time, and not during hs_operator_apply. */
void hs_preconditioner_apply(HsPreconditioner *self, const double *r, double *z,
                             const HsProgress *progress);

/* W u at points, for a spline u: near-linear time to build, and constant time for a triangle. It
 * needs no matrix, and is immutable, so threads can share it. */
typedef struct HsWu HsWu;

/* Borrows the space and the spline. `expected_error` is as above. NULL if cancelled. */
HsWu *hs_wu_new(const HsSpace *space, const double *spline, double expected_error,
                const HsProgress *progress, GError **error);
void hs_wu_free(HsWu *wu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsWu, hs_wu_free)

/* ∫ u */
double hs_wu_spline_integral(const HsWu *wu);

/* At n points inside a triangle of the surface, best all in one call. W u has a logarithm along
 * each edge. */
void hs_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                  double *values);
