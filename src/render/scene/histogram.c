#include "render/scene/histogram.h"

#include <glib.h>
#include <math.h>

void hs_census_init(HsCensus *census)
{
    *census = (HsCensus){.spread = {INFINITY, -INFINITY, INFINITY, 0}};
}

void hs_census_add(HsCensus *census, int n, const double *values, double area)
{
    HsSpread *spread = &census->spread;
    for (int i = 0; i < n; i++) {
        if (!isfinite(values[i]))
            continue;
        spread->low = MIN(spread->low, values[i]);
        spread->high = MAX(spread->high, values[i]);
        if (values[i] != 0) {
            spread->least = MIN(spread->least, fabs(values[i]));
            census->areas[ilogb(values[i]) + HS_CENSUS_OCTAVES / 2] += area / n;
        }
    }
}

HsSpread hs_census_spread(const HsCensus *census)
{
    double half = 0;
    for (int i = 0; i < HS_CENSUS_OCTAVES; i++)
        half += census->areas[i] / 2;

    HsSpread spread = census->spread;
    for (int i = 0; i < HS_CENSUS_OCTAVES && half > 0; i++) {
        if (census->areas[i] >= half)
            spread.median = ldexp(1 + half / census->areas[i], i - HS_CENSUS_OCTAVES / 2);
        half -= census->areas[i];
    }
    return spread;
}
