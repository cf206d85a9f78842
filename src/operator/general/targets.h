/* ∫ density(y) / |x − y| over triangles and edges, at many points x of one triangle. */
#pragma once

#include "quadrature/charges.h"

typedef struct HsTargets HsTargets;

/* Borrows n > 0 unit vectors inside the triangle. */
HsTargets *hs_targets_new(const HsVec3 corners[3], int n, const HsVec3 *points, double decay);
void hs_targets_free(HsTargets *targets);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsTargets, hs_targets_free)

/* `overlaps` tells that the source is the targets' own triangle or one of its edges. */
void hs_targets_add(HsTargets *targets, const HsSimplexDensity *source, bool overlaps);

/* Adds the sum over the sources to the n values. Call it once. */
void hs_targets_finish(HsTargets *targets, double *values);
