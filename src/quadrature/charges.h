/* A polynomial density on a panel, as point charges at the nodes of a rule. */
#pragma once

#include "base/cloud.h"
#include "base/isa.h"
#include "quadrature/density.h"
#include "quadrature/panel.h"

/* On a triangle, or on the edge between the first two corners. */
typedef struct {
    int dimension;
    HsVec3 corners[3];
    HsDensity density;
} HsSimplexDensity;

/* With the measure that turns the charges into areas or lengths on the sphere. */
static inline HsPanel hs_simplex_density_panel(const HsSimplexDensity *source, HsVec3 origin)
{
    const HsVec3 *c = source->corners;
    const double measure = source->dimension == 2
                               ? hs_vec3_det(c[0], c[1], c[2]) / 2
                               : hs_vec3_norm(hs_vec3_cross(c[0], hs_vec3_sub(c[1], c[0])));
    HsFlatPoint flats[3];
    hs_flat_points_of_corners(c, origin, flats);
    return hs_panel_new(source->dimension, flats, measure);
}

/* At the nodes of one rule, as offsets from an origin, and padded like its grid. */
typedef struct {
    int n;
    double x[HS_GRID_ROOM], y[HS_GRID_ROOM], z[HS_GRID_ROOM], q[HS_GRID_ROOM];
} HsCharges;

/* A charge at each node: weight × density / |X|^(dimension + 1), for the flat point X. */
HS_SIMD_DECLARE(void, hs_charges_find, HsCharges *charges, const HsDensity *density,
                const HsPanelRule *rule, HsVec3 origin);

/* Adds Σ q / r to the weights of a cloud of offsets. */
HS_SIMD_DECLARE(void, hs_charges_add_potential, const HsCharges *charges, HsCloud *cloud);

/* Σ q / r³ at one offset. */
HS_SIMD_DECLARE(double, hs_charges_cubic_potential, const HsCharges *charges, HsVec3 offset);

/* Sets each weight of such a cloud to how many of the gaps fit between it and the polygon's chords.
 */
HS_SIMD_DECLARE(void, hs_polygon_count_gaps, const HsPolygon *polygon, HsVec3 origin, int n_gaps,
                const double *gaps, HsCloud *cloud);
