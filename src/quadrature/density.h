/* Polynomial densities on a triangle, and the point charges that a rule makes of them. */
#pragma once

#include "base/cloud.h"
#include "base/isa.h"
#include "quadrature/panel.h"
#include "spline/bernstein.h"

/* The coefficients of the monomials b0^i b1^j b2^k, in the order of hs_bernstein_index. */
typedef struct {
    int degree;
    double monomials[HS_BERNSTEIN_MAX];
} HsDensity;

/* The factors d!/(i! j! k!) that make Bernstein polynomials of the monomials. Static. */
const double *hs_density_factors(int degree);

/* The gradients of a triangle's three coordinates. */
void hs_density_gradients(const HsVec3 corners[3], HsVec3 gradients[3]);

/* A monomial of one degree less: those that each coordinate raises it to, and its power there. */
typedef struct {
    int raised[3];
    double powers[3];
} HsLowerMonomial;

/* All of them, for monomials of `degree`. Returns their number. */
int hs_lower_monomials(int degree, HsLowerMonomial *lower);

/* Component c of corner m × ∇b_i, at [c][i][m]. */
void hs_density_turned_gradients(const HsVec3 corners[3], double turned[3][3][3]);

/* Each of these takes Bernstein–Bézier coefficients of the given degree. */
void hs_density_init(HsDensity *density, int degree, const double *coefficients);
void hs_density_init_slope(HsDensity *density, int degree, const double *coefficients,
                           const HsVec3 gradients[3], HsVec3 direction);
void hs_density_init_surface_laplacian(HsDensity *density, int degree, const double *coefficients,
                                       const HsVec3 corners[3]);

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

/* Adds Σ charge / r to the field at a padded cloud. The charges need no padding. */
HS_SIMD_DECLARE(void, hs_cloud_add_potential, const HsCloud *charges, const HsCloud *cloud,
                double *field);

/* Σ q / r³ at one offset. */
HS_SIMD_DECLARE(double, hs_charges_cubic_potential, const HsCharges *charges, HsVec3 offset);

/* Writes 1 for each point of such a cloud that is at least `gap` from the polygon's chords, and 0
 * for the others. Tells whether there is any. */
HS_SIMD_DECLARE(bool, hs_polygon_find_beyond, const HsPolygon *polygon, HsVec3 origin, double gap,
                const HsCloud *cloud, double *beyond);
