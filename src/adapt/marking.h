/* Choosing the triangles to refine. Indicators that agree but for rounding count as a tie, which
 * the lower triangle number wins. */
#pragma once

#include "adapt/settings.h"

/* The triangles by falling indicator. Immutable; sorting once makes every ξ quick. */
typedef struct {
    int32_t n;
    HsTriangleId *order;
    double *sorted; /* the indicator of order[i] */
    double *share;  /* of the squared estimate that order[0..i] carry */
} HsRanking;

HsRanking *hs_ranking_new(int32_t n, const double *indicators);
void hs_ranking_free(HsRanking *ranking);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsRanking, hs_ranking_free)

/* How many triangles, from the front of the order, the rule marks. With `mark_ties` the cut
 * moves on past indicators that equal the last one as far as they are computed. */
int32_t hs_ranking_count(const HsRanking *ranking, HsMarking marking, double xi, bool mark_ties);

/* Sets the marks, of n that are 0, that the rule of the settings gives. */
void hs_mark(const HsSettings *settings, int32_t n, const double *indicators, uint8_t *marks);
