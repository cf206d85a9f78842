/* The curl–curl form between one triangle and many others. Those that lie apart from it are
 * integrated several at a time, and the rest as in pairs.h. */
#pragma once

#include "operator/general/footprint.h"
#include "operator/general/pairs.h"
#include "operator/general/simd.h"

/* Of hs_order_grid; the weights sum to 1 on the flat triangle. */
void hs_monomial_rule_init(HsMonomialRule *rule, int degree, const HsVec3 corners[3], int order);

/* One for each thread. */
typedef struct HsPairRow HsPairRow;

/* Borrows its arguments. */
HsPairRow *hs_pair_row_new(const HsPairs *pairs, const HsFootprint *footprints);
void hs_pair_row_free(HsPairRow *row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPairRow, hs_pair_row_free)

/* Takes hs_pairs_curl's entry (a, b) with triangle t, as `factors[a] × factors[b] × scale` times
 * block[(a n + b) stride]. */
typedef void (*HsBlockSink)(void *data, HsTriangleId t, const double *block, int stride,
                            const double *factors, double scale);

/* Passes on the block of s with each of the others, in an order that they alone decide. */
void hs_pair_row_integrate(HsPairRow *row, HsTriangleId s, int n_others, const HsTriangleId *others,
                           HsBlockSink sink, void *data);
