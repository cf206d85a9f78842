/* The Galerkin system A c = b of a step, with the ω term in A. Its size N is hs_step_dofs.
 *
 * In degree 1 the basis is the hat functions, in the order of the vertices. In degree d it is the
 * Bernstein–Bézier basis: a function for each vertex, then d − 1 for each edge, then those inside
 * each triangle. Smooth splines have a basis of the library's choosing.
 *
 * Each array is computed when it is asked for, and is NULL on failure. Free it with g_free. */
#pragma once

#include "hypersphere/step.h"

G_BEGIN_DECLS

/* c: N values. For Neumann data they lack the constant that hs_step_evaluate adds. */
HS_API double *hs_step_coefficients(const HsStep *step, GCancellable *cancellable, GError **error);

/* b: N values. */
HS_API double *hs_step_load(const HsStep *step, GCancellable *cancellable, GError **error);

/* A: N × N values, symmetric, each integrated. Fails with HS_ERROR_LIMIT if they do not fit. */
HS_API double *hs_step_matrix(const HsStep *step, GCancellable *cancellable, GError **error);

/* A as the solver holds it: in time and memory that grow like N, unless "method" is "dense". */
typedef struct HsProduct HsProduct;

/* It does not need the step to live on. NULL on failure. */
HS_API HsProduct *hs_product_new(const HsStep *step, GCancellable *cancellable, GError **error);

/* product: nullable */
HS_API void hs_product_free(HsProduct *product);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsProduct, hs_product_free)

/* y = A x. Calls from several threads take turns.
 *   x: N values
 *   y: room for N results, apart from x */
HS_API void hs_product_apply(HsProduct *product, const double *x, double *y);

G_END_DECLS
