/* The normal derivative of a layer potential on the surface, W u or K' p. It is dear at a point, so
 * it is taken at a few nodes of each element, and fitted. */
#pragma once

#include "element/layer-potential.h"

/* Immutable once built, so threads can share it. */
typedef struct HsFlux HsFlux;

/* Borrows the layer's elements. `degree` is that of an HsLogFit. NULL if cancelled. */
HsFlux *hs_flux_new(const HsElements *elements, const HsLayerPotential *layer, int degree,
                    const HsProgress *progress, GError **error);
void hs_flux_free(HsFlux *flux);

/* In n directions. `triangle` is the one of the coarse mesh that holds them all, or −1. */
void hs_flux_values(const HsFlux *flux, HsTriangleId triangle, size_t n, const HsVec3 *directions,
                    double *values);
