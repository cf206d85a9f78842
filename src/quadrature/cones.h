/* The coordinates of Sauter and Schwab, in one form for all three ways to touch.
 *
 * Let S be the shared corner, edge or triangle. Deal its corners out to the two triangles in every
 * way: with the corners they have to themselves, that gives a face F of one and a face G of the
 * other, which lie apart. The product of the triangles is the union of the cones
 *
 *     x = z + ξ (p − z),  y = z + ξ (q − z),    z ∈ S,  0 ≤ ξ ≤ 1,  p ∈ F,  q ∈ G.
 *
 * As x − y = ξ (p − q), the Jacobian cancels 1/r, and in z and ξ the integrand is a polynomial but
 * for the projection. What is left at each z and ξ is an integral over two panels that lie apart.
 */
#pragma once

#include "base/gauss.h"
#include "base/progress.h"
#include "quadrature/panel.h"

typedef struct {
    HsPanel faces[2]; /* F and G */
    double jacobian;
} HsCone;

typedef struct {
    int n;             /* 0 if the triangles do not touch */
    HsPanel shared[2]; /* S, in the points of each triangle */
    HsCone cones[4];
} HsCones;

/* Corners with equal offsets are shared. If all three are, the cones serve only the part of an
 * integrand that is symmetric in x and y. */
void hs_cones_find(const HsFlatPoint s[3], const HsFlatPoint t[3], HsCones *cones);

/* The rule in ξ, for polynomials of `degree` on triangles of a length as in hs_panel_degree. */
const HsGauss *hs_cones_radial_rule(int degree, double length, double decay);

/* The points z + ξ (p − z) for p in a face or a piece of one. */
static inline HsPanel hs_cone_section(const HsPanel *face, HsFlatPoint z, double xi, double weight)
{
    return (HsPanel){face->dimension,
                     hs_flat_point_between(z, face->apex, xi),
                     hs_flat_point_between(z, face->left, xi),
                     hs_flat_point_between(z, face->right, xi),
                     face->start,
                     weight * face->measure};
}

/* The Jacobian, for faces and a shared part of measure 1. */
static inline double hs_cone_weight(const HsCone *cone, double xi)
{
    const int spanned = cone->faces[0].dimension + cone->faces[1].dimension;
    double weight = cone->jacobian;
    for (int k = 0; k < 3; k++)
        weight *= k < spanned ? xi : 1 - xi;
    return weight;
}

/* The sections of one cone, at the nodes of a rule in z and one in ξ. */
typedef struct {
    const HsCones *cones;
    const HsCone *cone;
    const HsGrid *shared;
    const HsGauss *radial;
    double measure;
} HsSections;

typedef void (*HsRulesSink)(void *data, const HsPanelRule rules[2]);

/* Rules that suit two pieces of a cone's faces suit them at every z and ξ. This passes them on for
 * each section, with weights that sum to `measure` times the pieces' share. */
void hs_cone_integrate(const HsSections *sections, const HsPanelRule rules[2], HsRulesSink sink,
                       void *data, const HsProgress *progress);
