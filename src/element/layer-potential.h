/* A density on the elements of a body, and its potential at points anywhere: by the moments of the
 * clusters that are far, and by rules on ever smaller panels of the elements that are not. */
#pragma once

#include "element/simd.h"
#include "quadrature/log-fit.h"
#include "spline/space.h"

#define HS_MAX_TARGETS 256

/* Immutable once built, so threads can share it. */
typedef struct HsLayerPotential HsLayerPotential;

/* `density` has the coefficients of one element after the other. Takes them, and borrows the
 * elements. `tolerance` is relative to the size of the density. */
HsLayerPotential *hs_layer_potential_new(const HsElements *elements, HsElementDensity density,
                                         double tolerance, const HsProgress *progress,
                                         GError **error);

/* Of the curl or the dipoles of a spline on the elements' coarse mesh. */
HsLayerPotential *hs_layer_potential_of_spline(const HsElements *elements, HsSampleKind kind,
                                               const HsSpace *space, const double *spline,
                                               double tolerance, const HsProgress *progress,
                                               GError **error);
void hs_layer_potential_free(HsLayerPotential *layer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsLayerPotential, hs_layer_potential_free)

/* The double layer of dipoles, or the single layer of charges, at a point off the surface. */
double hs_layer_potential_value(const HsLayerPotential *layer, HsVec3 point);

/* W u for a curl, or K' p for charges, at the nodes of a fit on an element. */
void hs_layer_potential_fluxes(const HsLayerPotential *layer, int32_t element, const HsLogFit *fit,
                               double *values);
