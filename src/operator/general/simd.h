/* The inner loops of the integrals of any degree. */
#pragma once

#include "quadrature/cones.h"
#include "quadrature/density.h"
#include "quadrature/orders.h"

/* A row and a column for each monomial. */
typedef struct {
    _Alignas(64) double rows[HS_BERNSTEIN_MAX][HS_PADDED(HS_BERNSTEIN_MAX)];
} HsMonomialMatrix;

/* Σ weights × monomial(x) monomial(y) / (|x − y| |X|³ |Y|³), for the flat points X and Y. */
typedef struct {
    int degree;
    HsVec3 origin;
    /* The sum is the first plus the transpose of the second. */
    HsMonomialMatrix parts[2];
} HsMonomialSum;

/* An arc seen from a unit vector x close by. Its chord is x + start + s step for 0 ≤ s ≤ 1. */
typedef struct {
    HsVec3 x, start, step;
    HsVec3 b_x, b_start, b_step; /* the same three vectors in the triangle's coordinates */
    double decay;                /* the relative error is about e^−decay */
    double bend;                 /* the degree that the projection adds to the density's */
} HsFan;

/* A triangle's rule: the nodes as offsets from its corner 0, and each monomial times the weight. */
typedef struct {
    int n_nodes;
    HsVec3 nodes[HS_MAX_TABLED_ORDER * HS_MAX_TABLED_ORDER];
    double monomials[HS_MAX_TABLED_ORDER * HS_MAX_TABLED_ORDER * HS_BERNSTEIN_MAX];
} HsMonomialRule;

/* One triangle, and HS_PAD others that lie apart from it, each in a lane. */
typedef struct {
    int degree;
    HsVec3 origin;
    const HsMonomialRule *rule;
    const double (*turned)[3][3]; /* as hs_density_turned_gradients */

    const HsGrid *grid;                        /* for all the others */
    _Alignas(64) double corners[3][3][HS_PAD]; /* offsets, by corner and axis */
    double others_turned[27][HS_PAD];
} HsApartPairs;

/* At [a n + b] for each lane: Σ weights × curl monomial_a(x) · curl monomial_b(y) / |x − y|. */
HS_SIMD_DECLARE(void, hs_apart_pairs_curl, const HsApartPairs *pairs, double (*blocks)[HS_PAD]);

/* Neither rule has more than HS_PRODUCT_MAX_NODES. */
HS_SIMD_DECLARE(void, hs_monomial_sum_add, HsMonomialSum *sum, const HsPanelRule *x,
                const HsPanelRule *y);

/* The same for the two rules on every section of a cone. */
HS_SIMD_DECLARE(void, hs_monomial_sum_add_sections, HsMonomialSum *sum, const HsSections *sections,
                const HsPanelRule rules[2]);

/* One component of the curl: `turned` holds corner m × ∇b_i at [i][m]. If row a of `from` belongs
 * to monomial a, this adds what belongs to its curl to row a of `to`. */
HS_SIMD_DECLARE(void, hs_monomial_add_curl, int degree, const double turned[3][3],
                const HsMonomialMatrix *from, HsMonomialMatrix *to);

/* ∫ density / |x − y| along the arc, and over the triangle that x makes with it. The latter changes
 * sign if the arc runs clockwise about x. */
HS_SIMD_DECLARE(double, hs_arc_potential, const HsDensity *density, const HsFan *fan);
HS_SIMD_DECLARE(double, hs_fan_potential, const HsDensity *density, const HsFan *fan);
