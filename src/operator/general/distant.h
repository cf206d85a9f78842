/* The sources of each triangle as point charges, kept for a few distances. Most of the triangles
 * that a tree counts as near are some of their own lengths away, and need nothing more. */
#pragma once

#include "operator/general/footprint.h"
#include "operator/general/layer.h"

/* Immutable once built, so threads can share it. */
typedef struct HsDistantCharges HsDistantCharges;

HsDistantCharges *hs_distant_charges_new(const HsLayer *layer, const HsProgress *progress);
void hs_distant_charges_free(HsDistantCharges *distant);

/* Adds the parts of those sources that are far enough from `target` to the values at a padded cloud
 * of its points. Moves the others to the front of the list, and returns how many they are. */
int hs_distant_charges_add(const HsDistantCharges *distant, int n_sources, HsTriangleId *sources,
                           HsTriangleId target, const HsCloud *points, double *values);
