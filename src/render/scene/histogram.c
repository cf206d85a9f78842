#include "render/scene/histogram.h"

#include <glib.h>
#include <math.h>

HsHistogram *hs_histogram_new(void)
{
    return g_memdup2(&(HsHistogram){.spread = {INFINITY, -INFINITY, INFINITY, 0}},
                     sizeof(HsHistogram));
}

void hs_histogram_add(HsHistogram *histogram, int n, const double *values, double area)
{
    HsSpread *spread = &histogram->spread;
    for (int i = 0; i < n; i++) {
        if (!isfinite(values[i]))
            continue;
        spread->low = MIN(spread->low, values[i]);
        spread->high = MAX(spread->high, values[i]);
        if (values[i] != 0) {
            spread->least = MIN(spread->least, fabs(values[i]));
            histogram->areas[ilogb(values[i]) + HS_HISTOGRAM_OCTAVES / 2] += area / n;
        }
    }
}

HsSpread hs_histogram_spread(const HsHistogram *histogram)
{
    double half = 0;
    for (int i = 0; i < HS_HISTOGRAM_OCTAVES; i++)
        half += histogram->areas[i] / 2;

    HsSpread spread = histogram->spread;
    for (int i = 0; i < HS_HISTOGRAM_OCTAVES && half > 0; i++) {
        if (histogram->areas[i] >= half)
            spread.median = ldexp(1 + half / histogram->areas[i], i - HS_HISTOGRAM_OCTAVES / 2);
        half -= histogram->areas[i];
    }
    return spread;
}
