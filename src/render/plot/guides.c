#include "render/plot/guides.h"

#include <math.h>

/* As shares of the plot's height: the gap under the curves, and the least fall of a guide. */
#define GAP 0.08
#define LEAST_FALL 0.2

/* Of the plot's width. */
#define LABEL 0.2

/* Of the straight line between two points on logarithmic axes. */
static double height_between(const HsSeriesPoint *a, const HsSeriesPoint *b, double x)
{
    const double t = log(x / a->x) / log(b->x / a->x);
    return pow(a->y, 1 - t) * pow(b->y, t);
}

/* Where a line of that exponent may start, to pass under all the points up to `end`. */
static double height_under(const GArray *points, double start, double end, double exponent)
{
    const HsSeriesPoint *begin = (const HsSeriesPoint *)points->data;
    double height = INFINITY;
    for (const HsSeriesPoint *point = begin; point < begin + points->len; point++) {
        if (point->x >= start && point->x <= end)
            height = MIN(height, point->y * pow(start / point->x, exponent));
        if (point->joined && point[-1].x < start && point->x >= start)
            height = MIN(height, height_between(point - 1, point, start));
        if (point->joined && point[-1].x < end && point->x >= end)
            height =
                MIN(height, height_between(point - 1, point, end) * pow(start / end, exponent));
    }
    return height;
}

/* Where the curve that ends lowest ends. */
static double end_of_lowest(const GPtrArray *all)
{
    HsSeriesPoint lowest = {.y = INFINITY};
    for (guint i = 0; i < all->len; i++) {
        const HsSeries *series = all->pdata[i];
        const HsSeriesPoint *end = hs_series_point(series, series->points->len - 1);
        if (series->points->len > 1 && end->y < lowest.y)
            lowest = *end;
    }
    return lowest.x;
}

/* One line lies along the later half of the lowest curve if it can, and else further left. Several
 * fan out from one point, and are shorter to leave room for a label at each end. */
void hs_guides_place(const GPtrArray *series, gulong rates, GArray *slopes)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(HsSeriesPoint));
    for (guint i = 0; i < series->len; i++) {
        const GArray *own = ((const HsSeries *)series->pdata[i])->points;
        g_array_append_vals(points, own->data, own->len);
    }
    const double last = end_of_lowest(series);
    double first = INFINITY, bottom = INFINITY, top = 0;
    for (guint i = 0; i < points->len; i++) {
        const HsSeriesPoint point = g_array_index(points, HsSeriesPoint, i);
        first = MIN(first, point.x);
        bottom = MIN(bottom, point.y);
        top = MAX(top, point.y);
    }
    if (!(last > first) || rates == 0)
        return;
    const double flattest = -g_bit_nth_lsf(rates, -1) / 12.0,
                 steepest = -g_bit_nth_msf(rates, -1) / 12.0;
    const double length = (rates & (rates - 1)) != 0 ? 0.25 : 0.5;
    for (int tenths = 5; tenths >= 0; tenths--) {
        const double start = first * pow(last / first, tenths / 10.0),
                     furthest = start * pow(last / first, length);
        const double beside_label =
            length < 0.5 ? height_under(points, furthest, furthest * pow(last / first, LABEL), 0)
                         : INFINITY;
        const double highest = MIN(height_under(points, start, furthest, flattest),
                                   beside_label * pow(start / furthest, flattest));
        const double height = highest * pow(MAX(bottom / top, pow(last / first, flattest)), GAP);
        const double end = MIN(furthest, start * pow(bottom / height, 1 / steepest));
        if (!isfinite(height) || (end < start * pow(last / first, 0.6 * length) &&
                                  log(height / bottom) <= LEAST_FALL * log(top / bottom)))
            continue;
        for (int k = -1; (k = g_bit_nth_lsf(rates, k)) >= 0;) {
            const HsSlope slope = {
                -k / 12.0, {start, end}, {height, height * pow(end / start, -k / 12.0)}};
            g_array_append_val(slopes, slope);
        }
        return;
    }
}
