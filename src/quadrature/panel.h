/* Pieces of a triangle, and the Gauss rules that suit them at a given distance from a singularity.
 *
 * A panel lies in the flat triangle through the corners, and stands for its central projection. It
 * is halved along its length only, so that a sliver needs few panels. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"
#include "quadrature/grid.h"

/* A panel is cut up if it is longer than this many times its distance from a singularity, or than
 * this many radians, which lets the icosahedron stay whole. */
#define HS_PANEL_MAX_GAPS 2.5
#define HS_PANEL_MAX_LENGTH 1.35

/* Powers of the projection's factor 1/|X| have poles one radian off the sphere. They are of high
 * order, and so act like a simple singularity at this distance. */
#define HS_PANEL_POLE_GAP 0.85

/* A point of the flat triangle. */
typedef struct {
    HsVec3 offset; /* from an origin on the sphere nearby, so that tiny distances keep digits */
    HsVec3 b;      /* barycentric coordinates, which sum to 1 */
} HsFlatPoint;

/* A point, a segment, a triangle, or a triangle without its tip:
 * apex + u (left − apex + v (right − left)) for start ≤ u ≤ 1 and 0 ≤ v ≤ 1. */
typedef struct {
    int dimension;
    HsFlatPoint apex, left, right;
    double start;
    double measure; /* what the weights of a rule on it sum to */
} HsPanel;

/* A panel as it lies on the sphere. */
typedef struct {
    int n_corners, n_sides;
    HsVec3 corners[4];    /* unit vectors; side i runs from corner i to the next */
    HsVec3 normals[4];    /* of the sides' planes, of any length */
    double along, across; /* the extents in u and v, in radians */
} HsPolygon;

/* The grid is stretched over the range of u. */
typedef struct {
    const HsPanel *panel;
    const HsGrid *grid;
} HsPanelRule;

static inline HsFlatPoint hs_flat_point_between(HsFlatPoint from, HsFlatPoint to, double t)
{
    return (HsFlatPoint){hs_vec3_add_scaled(from.offset, t, hs_vec3_sub(to.offset, from.offset)),
                         hs_vec3_add_scaled(from.b, t, hs_vec3_sub(to.b, from.b))};
}

/* The central projection, whose coordinates no longer sum to 1. */
HsFlatPoint hs_flat_point_project(HsFlatPoint flat, HsVec3 origin);

/* The flat points of a triangle's corners. */
void hs_flat_points_of_corners(const HsVec3 corners[3], HsVec3 origin, HsFlatPoint flats[3]);

/* Joins the midpoints. Two triangles get the same bits for the midpoint of their common edge. */
void hs_flat_points_quarter(const HsFlatPoint corners[3], HsFlatPoint quarters[4][3]);

/* The simplex with dimension + 1 corners. */
HsPanel hs_panel_new(int dimension, const HsFlatPoint *corners, double measure);

HsFlatPoint hs_panel_point(const HsPanel *panel, double u, double v);

/* Its flat extents in u and in v, and its corners with their count. */
double hs_panel_along(const HsPanel *panel);
double hs_panel_across(const HsPanel *panel);
int hs_panel_corners(const HsPanel *panel, HsVec3 offsets[4]);

void hs_panel_polygon(const HsPanel *panel, HsVec3 origin, HsPolygon *polygon);
void hs_panel_halve(const HsPanel *panel, HsPanel halves[2]);

static inline double hs_polygon_length(const HsPolygon *polygon)
{
    return MAX(polygon->along, polygon->across);
}

/* The distance to a unit vector, or to a panel, that lies outside. */
double hs_polygon_distance(const HsPolygon *polygon, HsVec3 x);
double hs_polygon_gap(const HsPolygon *a, const HsPolygon *b);

/* For a panel of two dimensions. */
bool hs_polygon_contains(const HsPolygon *polygon, HsVec3 x);

/* The `decay` of the functions below, for a relative error. */
static inline double hs_panel_decay(double tolerance)
{
    return -log(CLAMP(tolerance, 1e-15, 0.1));
}

/* Whether one rule does better on the panel than two on its halves. */
static inline bool hs_polygon_is_short(const HsPolygon *polygon, double gap)
{
    return hs_polygon_length(polygon) <= MIN(HS_PANEL_MAX_GAPS * gap, HS_PANEL_MAX_LENGTH);
}

/* The degree to which a polynomial must go to follow a function to e^−decay, along an arc of the
 * given length with a singularity `gap` away. The central projection counts as one, too. */
double hs_panel_degree(double length, double gap, double decay);

/* For a polynomial of `degree` times such a function, on a panel of that length in u and that width
 * in v. The orders stop at HS_GRID_MAX. */
HsPanelRule hs_panel_rule_sized(const HsPanel *panel, double length, double width, int degree,
                                double gap, double decay);

static inline HsPanelRule hs_panel_rule(const HsPanel *panel, const HsPolygon *polygon, int degree,
                                        double gap, double decay)
{
    return hs_panel_rule_sized(panel, polygon->along, polygon->across, degree, gap, decay);
}

/* Returns the node's weight. */
double hs_panel_rule_node(const HsPanelRule *rule, int node, HsFlatPoint *flat);
