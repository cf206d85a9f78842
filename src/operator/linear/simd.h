/* The inner loops of S_1^0. */
#pragma once

#include <stdint.h>

#include "base/cloud.h"
#include "base/isa.h"
#include "operator/linear/radial.h"

/* Gauss points along an arc, with weights in length. */
typedef struct {
    _Alignas(64) double x[8];
    double y[8], z[8], w[8];
} HsArcPoints;

typedef struct {
    HsArcPoints eight;
    HsArcPoints four;
    HsVec3 ends[2];
    double chord;
} HsArc;

/* A mesh edge with its three Gauss points. */
typedef struct {
    HsVec3 points[3];
    double length;
    double reach; /* squared distance of midpoints below which three points are too few */
} HsEdge;

/* Many edges: point g of edge e is point g stride + e of the cloud. */
typedef struct {
    int stride;
    HsCloud points;
    double *lengths, *reaches;
} HsEdgeSet;

#define HS_LINEAR_LEAF 32
#define HS_HAT_POINTS 9

/* The hat functions of a leaf, each as a few points that look like it from some direction off. The
 * points are offsets from the vertex, so that single precision serves on any mesh. */
typedef struct {
    double vertices[3][HS_LINEAR_LEAF];
    double masses[HS_LINEAR_LEAF];
    double radii[HS_LINEAR_LEAF]; /* of the supports, about the vertices */
    float offsets[HS_HAT_POINTS][3][HS_LINEAR_LEAF];
    float shares[HS_HAT_POINTS][HS_LINEAR_LEAF]; /* of the mass */
} HsHatLeaf;

/* A piece of an edge, no longer than HS_MAX_LINE, with a constant density. */
typedef struct {
    HsVec3 middle, tangent;
    double length, density;
} HsLine;

#define HS_MAX_LINE 0.15

/* The kernel H(r) − 1/r, as an HsKernel whose data are the polynomial for H. */
HS_SIMD_DECLARE(void, hs_couple_jump, const void *h, const HsCloud *a, const HsCloud *b,
                double *a_field, double *b_field);

HS_SIMD_DECLARE(void, hs_arc_init, HsArc *arc, HsVec3 from, HsVec3 to);

/* ∫∫ G over two arcs that are the same, share an end bit for bit, or lie apart. */
HS_SIMD_DECLARE(double, hs_arc_pair, const HsRadial *g, const HsArc *a, const HsArc *b);

/* ∫∫ G of one edge with the HS_PAD edges of a set from `first` on, by three points on each.
 * Lists in `close` those for which that is not enough, and returns their number. */
HS_SIMD_DECLARE(int, hs_edge_row, const HsRadial *g, const HsEdge *edge, const HsEdgeSet *set,
                int first, double *row, int32_t *close);

/* Adds factors[k] times HS_PAD values of a row, from `first` on, to each of four others. */
HS_SIMD_DECLARE(void, hs_edge_row_scatter, int first, const double *row, const double factors[4],
                double *const sums[4]);

/* Σ w w' G(r) over all pairs of points. */
HS_SIMD_DECLARE(double, hs_cloud_energy, const HsRadial *g, const HsCloud *points);

/* −∫∫ k φ_i φ_j at [j HS_LINEAR_LEAF + i]. Meaningless where the two hats are close. */
HS_SIMD_DECLARE(void, hs_hat_block, const HsHatLeaf *rows, const HsHatLeaf *columns, float *block);

/* A bit for each hat of `others` whose vertex is within `reach` times the larger radius, and
 * `slack` times the smaller, of that of hat i. */
HS_SIMD_DECLARE(uint32_t, hs_hats_within, const HsHatLeaf *own, int i, const HsHatLeaf *others,
                double reach, double slack);

/* Adds Σ density ∫ (H − 1/r) over the lines to the field at the points, however close,
 * each line to about 1e-4. The points lie together, so that single precision serves. */
HS_SIMD_DECLARE(void, hs_line_field, const HsRadial *h, int n_lines, const HsLine *const *lines,
                const HsCloud *points, double *field);
