/* Rules for ∬ p(x) q(y) K(|x − y|) over two triangles, for polynomials p and q, as sums of products
 * of rules on panels. Where the triangles touch, K may be as singular as 1/r. */
#pragma once

#include "base/progress.h"
#include "quadrature/cones.h"

/* No rule that is passed on has more nodes. */
#define HS_PRODUCT_MAX_NODES 320

/* Few pairs of points are as close as the gap, so the error is that of a gap wider by this part of
 * the shorter panel. */
#define HS_PRODUCT_AVERAGING 0.15

typedef struct {
    HsVec3 origin; /* of the flat points */
    int degree;    /* of p and q */
    double decay;  /* the relative error is about e^−decay */
    HsRulesSink add;
    void *data;
    const HsProgress *progress; /* nullable; once it is cancelled, the calls stop */
    /* The terms of the top degree are no larger than those that the projection adds, as in a curl.
     */
    bool top_is_slight;
    /* Nullable. Stands for hs_cone_integrate with `add`, where the triangles share an edge or are
     * the same. */
    void (*add_sections)(void *data, const HsSections *sections, const HsPanelRule rules[2]);
} HsProductRule;

/* Calls `add` with products whose weights sum to 1. Corners with equal offsets are shared. If all
 * three are, the rule is right only for the part of the integrand that is symmetric in x and y. */
void hs_product_integrate(const HsProductRule *product, const HsFlatPoint s[3],
                          const HsFlatPoint t[3]);
