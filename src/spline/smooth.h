/* S_d^r inside S_d^0, for r > 0. Z is the matrix, n_coefficients by dimension, whose columns are a
 * well-scaled basis of S_d^r. All functions here are safe to call from several threads. */
#pragma once

#include "spline/space.h"

/* spline = Z unknowns */
void hs_smooth_expand(const HsSpace *space, const double *unknowns, double *spline);

/* unknowns = Zᵀ functional */
void hs_smooth_restrict(const HsSpace *space, const double *functional, double *unknowns);

/* The projection Π = Z (Zᵀ M Z)⁻¹ Zᵀ M of S_d^0 onto S_d^r, where M is the mass matrix with each
 * triangle weighted by 1/h. It carries a preconditioner P of S_d^0 over to S_d^r as Π P Πᵀ. */
typedef struct HsSmoothProjector HsSmoothProjector;

/* Cancellation acts between the sparse products and the factorisation, not inside them. */
HsSmoothProjector *hs_smooth_projector_new(const HsSpace *space, const HsProgress *progress,
                                           GError **error);
void hs_smooth_projector_free(HsSmoothProjector *projector);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSmoothProjector, hs_smooth_projector_free)

/* The unknowns of a spline of S_d^r, or else of its projection. One thread at a time. */
void hs_smooth_projector_unknowns(HsSmoothProjector *projector, const double *spline,
                                  double *unknowns);

/* Replaces n_coefficients values by Π, or Πᵀ, times them. One thread at a time. */
void hs_smooth_projector_apply(HsSmoothProjector *projector, bool transposed, double *values);
