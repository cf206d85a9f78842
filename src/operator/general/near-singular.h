/* ∫ density(y) / |x − y| over a panel, at points x that may come as close as they like. */
#pragma once

#include "operator/general/simd.h"

typedef struct {
    double decay;
    HsVec3 origin;
    int n;
    const HsVec3 *points;
    HsCloud cloud; /* the points' offsets from the origin, and the sums so far as their weights */

    /* Scratch. */
    HsCharges charges;
    HsCloud picked;
    int *order; /* the points that are still to be served come first */
    double *beyond;
} HsNearSingular;

/* Borrows n > 0 unit vectors. */
void hs_near_singular_init(HsNearSingular *sum, HsVec3 origin, int n, const HsVec3 *points,
                           double decay);
void hs_near_singular_clear(HsNearSingular *sum);

/* For a whole segment or triangle of at most HS_PANEL_MAX_LENGTH. */
void hs_near_singular_add(HsNearSingular *sum, const HsSimplexDensity *source, const HsPanel *panel,
                          const HsPolygon *polygon);

/* By one rule, for a cloud that is `gap` away. */
void hs_near_singular_add_rule(HsNearSingular *sum, const HsSimplexDensity *source,
                               const HsPanel *panel, const HsPolygon *polygon, double gap,
                               HsCloud *cloud);
