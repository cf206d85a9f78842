/* The parts of the backend for S_1^0. */
#pragma once

#include "operator/linear/simd.h"
#include "operator/sphere.h"

/* After ∫ φ_i, op->integrals holds ∫ φ_i x, ∫ φ_i y and ∫ φ_i z. */
bool hs_linear_assemble(HsOperator *op, const HsProgress *progress, GError **error);

/* How many digits the matrix keeps. */
typedef struct {
    HsAdmissibility admissibility;
    int order; /* of the interpolation on a leaf */
    /* Two hats are close within this multiple of the larger radius, and a part of the smaller. */
    double close;
    double separation;  /* in lengths, of the midpoints of edges that three Gauss points serve */
    double least_error; /* that it serves: twenty times what it adds to a solution */
} HsLinearScheme;

/* The hats of each leaf of the matrix. Free with g_aligned_free. */
HsHatLeaf *hs_linear_hats_new(const HsOperator *op, const HsProgress *progress);

void hs_linear_fill_near(HsOperator *op, const HsLinearScheme *scheme, const HsHatLeaf *hats,
                         const HsProgress *progress);
double hs_linear_hat_energy(HsVec3 centre, const HsVec3 ring[6], double omega);

bool hs_linear_wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error);
void hs_linear_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                         HsCloud *cloud, double *values);

/* The four hat functions that bend along an edge, and the jump J of each. */
typedef struct {
    HsVertexId vertices[4]; /* its two ends, then the far corners on its left and right */
    double jumps[4];
} HsJumps;

HsJumps hs_jumps_of_edge(const HsMesh *mesh, HsEdgeId edge);

/* The derivatives of a triangle's three coordinates into it, across the side from a to b. */
void hs_jumps_inward(HsVec3 a, HsVec3 b, HsVec3 opposite, double derivatives[3]);

/* The point at `angle` along the great circle that leaves `from` along the unit `tangent`. */
static inline HsVec3 hs_arc_point(HsVec3 from, HsVec3 tangent, double angle)
{
    return hs_vec3_add_scaled(hs_vec3_scale(from, cos(angle)), sin(angle), tangent);
}

/* For each hat of a leaf the positions of those close to it, leaf by leaf. The relation is
 * symmetric, and each pair is in a near block. */
typedef struct {
    int32_t start[HS_LINEAR_LEAF + 1];
    int32_t *positions;
} HsCloseLists;

/* Sets those entries. `moments` holds ∫ φ y by position. */
void hs_linear_fill_close(HsNearField *near, const HsMesh *mesh, const HsCloseLists *lists,
                          double separation, const HsVec3 *moments, const HsProgress *progress);
