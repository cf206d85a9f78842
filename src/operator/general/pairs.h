/* The curl–curl form of W between two triangles, for any degree. */
#pragma once

#include "spline/space.h"

typedef struct {
    const HsSpace *space;
    double tolerance;           /* relative, of each block */
    const HsProgress *progress; /* nullable; once it is cancelled, blocks stop short */
} HsPairs;

/* block[a n + b] = (1/4π) ∫_s ∫_t curl B_a(x) · curl B_b(y) / |x − y|, for the n Bernstein
 * polynomials B_a of s and B_b of t. The two may be equal, touch, or lie apart. */
void hs_pairs_curl(const HsPairs *pairs, HsTriangleId s, HsTriangleId t, double *block);
