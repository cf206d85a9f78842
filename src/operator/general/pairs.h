/* The curl–curl form of W between two triangles, for any degree. */
#pragma once

#include "quadrature/panel.h"
#include "spline/space.h"

typedef struct {
    const HsSpace *space;
    double tolerance;           /* relative, of each block */
    const HsProgress *progress; /* nullable; once it is cancelled, blocks stop short */
} HsPairs;

/* The rules' errors stay under their bounds by a factor of 30; see test-pairs.c. */
static inline double hs_pairs_decay(const HsPairs *pairs)
{
    return hs_panel_decay(30 * pairs->tolerance);
}

/* block[a n + b] = (1/4π) ∫_s ∫_t curl B_a(x) · curl B_b(y) / |x − y|, for the n Bernstein
 * polynomials B_a of s and B_b of t. The two may be equal, touch, or lie apart. */
void hs_pairs_curl(const HsPairs *pairs, HsTriangleId s, HsTriangleId t, double *block);
