/* The curl–curl form of W between two triangles, for any degree. */
#pragma once

#include "spline/space.h"

/* What is worth computing once per space. Immutable once built, so threads can share it. */
typedef struct HsPairs HsPairs;

/* `tolerance` is the relative accuracy wanted of each block. Borrows its arguments. A block of
 * huge triangles can take a second, so blocks stop short once the work is cancelled. */
HsPairs *hs_pairs_new(const HsSpace *space, double tolerance, const HsProgress *progress);
void hs_pairs_free(HsPairs *pairs);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPairs, hs_pairs_free)

/* block[a n + b] = (1/4π) ∫_s ∫_t curl B_a(x) · curl B_b(y) / |x − y|, for the n Bernstein
 * polynomials B_a of s and B_b of t. The two may be equal, touch, or lie apart. */
void hs_pairs_curl(const HsPairs *pairs, HsTriangleId s, HsTriangleId t, double *block);
