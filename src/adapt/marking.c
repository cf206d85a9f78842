#include "adapt/marking.h"

#include <stdlib.h>

/* Indicators that agree to this share are in the order of their triangles. */
#define ROUNDING 1e-6

/* The indicators of triangles that a symmetry maps to each other agree to this share. */
#define ACCURACY 2e-3

typedef struct {
    double value;
    HsTriangleId triangle;
} Entry;

static int by_triangle(const void *a, const void *b)
{
    return ((const Entry *)a)->triangle - ((const Entry *)b)->triangle;
}

static int by_falling_value(const void *a, const void *b)
{
    const double first = ((const Entry *)a)->value;
    const double second = ((const Entry *)b)->value;
    return (first < second) - (first > second);
}

HsRanking *hs_ranking_new(int32_t n, const double *indicators)
{
    g_autofree Entry *entries = g_new(Entry, n);
    for (HsTriangleId t = 0; t < n; t++)
        entries[t] = (Entry){indicators[t], t};
    qsort(entries, n, sizeof *entries, by_falling_value);
    const double largest = entries[0].value;
    for (int32_t first = 0, end = 1; first < n; first = end++) {
        while (end < n && entries[end].value >= (1 - ROUNDING) * entries[first].value)
            end++;
        qsort(entries + first, end - first, sizeof *entries, by_triangle);
    }

    HsRanking *ranking = g_new(HsRanking, 1);
    *ranking = (HsRanking){n, g_new(HsTriangleId, n), g_new(double, n), g_new(double, n)};
    double total = 0;
    for (int32_t i = 0; i < n; i++) {
        const double scaled = largest > 0 ? entries[i].value / largest : 0;
        ranking->order[i] = entries[i].triangle;
        ranking->sorted[i] = entries[i].value;
        ranking->share[i] = total += scaled * scaled;
    }
    for (int32_t i = 0; total > 0 && i < n; i++)
        ranking->share[i] /= total;
    return ranking;
}

void hs_ranking_free(HsRanking *ranking)
{
    if (!ranking)
        return;
    g_free(ranking->order);
    g_free(ranking->sorted);
    g_free(ranking->share);
    g_free(ranking);
}

/* Moves the cut to the widest gap among the indicators within reach of the last one marked, which
 * parts no group of equals even where such groups lie close together. */
static int32_t past_ties(const HsRanking *ranking, int32_t count)
{
    const double lowest = (1 - ACCURACY) * ranking->sorted[count - 1];
    double widest = 0;
    for (int32_t end = count; end <= ranking->n && ranking->sorted[end - 1] >= lowest; end++) {
        const double gap = ranking->sorted[end - 1] - (end < ranking->n ? ranking->sorted[end] : 0);
        if (gap > widest) {
            widest = gap;
            count = end;
        }
    }
    return count;
}

int32_t hs_ranking_count(const HsRanking *ranking, HsMarking marking, double xi, bool mark_ties)
{
    if (!(ranking->sorted[0] > 0))
        return 0;
    /* The first count that is enough. A share that is ξ² but for rounding is. */
    int32_t low = 1;
    for (int32_t high = ranking->n; low < high;) {
        const int32_t count = low + (high - low) / 2;
        const bool enough = marking == HS_MARKING_DORFLER
                                ? ranking->share[count - 1] >= xi * xi * (1 - 1e-9)
                                : ranking->sorted[count] < xi * ranking->sorted[0];
        if (enough)
            high = count;
        else
            low = count + 1;
    }
    return mark_ties ? past_ties(ranking, low) : low;
}

void hs_mark(const HsSettings *settings, int32_t n, const double *indicators, uint8_t *marks)
{
    g_autoptr(HsRanking) ranking = hs_ranking_new(n, indicators);
    const int32_t count =
        hs_ranking_count(ranking, settings->marking, settings->xi, settings->mark_ties);
    for (int32_t i = 0; i < count; i++)
        marks[ranking->order[i]] = 1;
}
