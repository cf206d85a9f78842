/* W u = −V(Δu) at points, for a spline u of any degree. The surface Laplacian Δu is a density on
 * each triangle and a line density on each edge; an edge belongs to the triangle on its left. */
#pragma once

#include "quadrature/density.h"
#include "spline/space.h"

/* The densities are those of −Δu / 4π. Immutable once built, so threads can share it. */
typedef struct {
    const HsSpace *space;
    double decay;
    double *areas; /* per triangle, the monomials of degree d */
    double *lines; /* per edge, the d monomials b0^(d−1−j) b1^j in the coordinates of its ends */
} HsLayer;

/* `tolerance` is the relative accuracy wanted of each triangle's part. Borrows its arguments. */
HsLayer *hs_layer_new(const HsSpace *space, const double *spline, double tolerance);
void hs_layer_free(HsLayer *layer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsLayer, hs_layer_free)

/* The triangle itself, and the edges that belong to it. Returns how many. */
int hs_layer_sources(const HsLayer *layer, HsTriangleId triangle, HsSimplexDensity sources[4]);

/* Appends charges whose Σ charge / |x − point| is a triangle's part of W u wherever x is at least
 * `distance` away from it. */
void hs_layer_charges(const HsLayer *layer, HsTriangleId triangle, double distance,
                      HsCloud *charges);

/* Adds the parts of the `sources` to the values at n points inside `target`, which may be among
 * them. The points may come as close to an edge as they like. */
void hs_layer_add_near(const HsLayer *layer, size_t n_sources, const HsTriangleId *sources,
                       HsTriangleId target, size_t n, const HsVec3 *points, double *values);
