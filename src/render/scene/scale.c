#include "render/scene/scale.h"

#include <string.h>

#include "render/scene/scene-private.h"

/* A field whose largest value is this many times its median has a narrow peak. */
#define PEAKED 16

/* The ratios of highest to lowest from which a field of triangles is drawn on a log scale, and that
 * such a scale spans at most. */
#define LOG_WORTHY 20
#define LOG_SPAN 1e8

static double transform(const HsScale *scale, double value)
{
    if (scale->kind == HS_SCALE_LOG)
        return log(fabs(value) + DBL_MIN);
    if (scale->kind != HS_SCALE_SYMLOG)
        return value;

    /* asinh, without the care for tiny arguments that makes the library's slow. */
    const double x = MIN(fabs(value) / scale->threshold, 1e150);
    return x < 1e-4 ? value / scale->threshold : copysign(log(x + sqrt(x * x + 1)), value);
}

double hs_scale_position(const HsScale *scale, double value)
{
    return (transform(scale, value) - scale->start) / scale->span;
}

/* The largest of 1, 2 or 5 times a power of ten that is at most x. */
static double round_down(double x)
{
    const double power = pow(10, floor(log10(x)));
    return power * (x >= 5 * power ? 5 : x >= 2 * power ? 2 : 1);
}

static double largest_of(double low, double high)
{
    return fmax(fabs(low), fabs(high));
}

/* A locked scale depends on the view alone, and so is the same at every step. */
static void settle_locked(HsScale *scale, const HsView *view, bool per_triangle)
{
    scale->low = view->low;
    scale->high = view->high;
    const double largest = largest_of(view->low, view->high);
    scale->threshold =
        view->threshold > 0 ? view->threshold : round_down(fmax(largest / 100, 1e-300));
    if (view->scale == HS_SCALE_AUTO) {
        const bool wide = per_triangle && view->low > 0 && view->high > LOG_WORTHY * view->low;
        scale->kind = view->threshold > 0 ? HS_SCALE_SYMLOG : wide ? HS_SCALE_LOG : HS_SCALE_LINEAR;
    }
    if (scale->kind == HS_SCALE_LOG && view->low <= 0) {
        scale->high = largest;
        scale->low = largest / sqrt(LOG_SPAN);
    }
}

static void settle_free(HsScale *scale, HsSpread spread, bool per_triangle)
{
    const double largest = largest_of(spread.low, spread.high);
    scale->low = spread.low;
    scale->high = spread.high;
    scale->threshold =
        largest > 0 ? round_down(fmax(fmax(spread.median, largest / LOG_SPAN), 1e-300)) : 1;
    if (scale->kind == HS_SCALE_AUTO && per_triangle)
        scale->kind = largest > LOG_WORTHY * spread.least ? HS_SCALE_LOG : HS_SCALE_LINEAR;
    if (scale->kind == HS_SCALE_AUTO)
        scale->kind = largest > PEAKED * spread.median ? HS_SCALE_SYMLOG : HS_SCALE_LINEAR;

    if (scale->kind == HS_SCALE_LOG) {
        /* Magnitudes near a zero crossing are tiny, and say nothing. */
        const double floor = spread.low < 0 && spread.high > 0 ? spread.median / 30 : 0;
        scale->high = largest > 0 ? largest : 1;
        scale->low = fmin(fmax(fmax(spread.least, floor), largest / LOG_SPAN), scale->high);
    }

    /* A constant field must not show its rounding errors. */
    if (scale->high - scale->low <= 1e-9 * largest) {
        const double room = scale->high != 0 ? fabs(scale->high) / 2 : 1;
        scale->low -= per_triangle && scale->high == 0 ? 0 : room;
        scale->high += room;
    }
}

static void add_level(HsScale *scale, double value)
{
    const double position = hs_scale_position(scale, value);
    if (position > 0.005 && position < 0.995 && scale->n_levels < HS_MAX_LEVELS)
        scale->levels[scale->n_levels++] = position;
}

/* The round values of a log or symmetric-log scale from `least` up in magnitude, ascending: the
 * first `per_decade` of 1, 2 and 5 times every `stride`th power of ten, and zero. */
static int round_values(const HsScale *scale, double least, int per_decade, int stride,
                        double values[HS_MAX_LEVELS])
{
    static const double multiples[] = {1, 2, 5};
    const int first = (int)floor(log10(least));
    const int decades = (int)(log10(largest_of(scale->low, scale->high)) - first) / stride + 1;
    int n = 0;
    for (int rank = -decades * per_decade; rank <= decades * per_decade; rank++) {
        const int i = MAX(ABS(rank) - 1, 0), decade = first + i / per_decade * stride;
        const double value =
            rank == 0 ? 0 : copysign(multiples[i % per_decade] * pow(10, decade), rank);
        if ((rank == 0 || fabs(value) >= least * (1 - 1e-9)) && value >= scale->low &&
            value <= scale->high && n < HS_MAX_LEVELS)
            values[n++] = value;
    }
    return n;
}

static void place_levels(HsScale *scale)
{
    if (scale->kind == HS_SCALE_LINEAR || scale->span < 3) {
        HsTicks ticks;
        hs_ticks_linear(&ticks, scale->low, scale->high, 20);
        for (int i = 0; i < ticks.n; i++) {
            if (ticks.tick[i].major)
                add_level(scale, ticks.tick[i].value);
        }
        return;
    }

    double values[HS_MAX_LEVELS] = {0};
    const double least = scale->kind == HS_SCALE_SYMLOG ? 0.45 * scale->threshold : scale->low;
    const int n = round_values(scale, fmax(least, DBL_MIN), scale->span < 20 ? 3 : 1,
                               (int)ceil(scale->span / G_LN10 / 20), values);
    for (int i = 0; i < n; i++)
        add_level(scale, values[i]);
}

HsScale hs_scale_new(const HsView *view, size_t n_scenes, const HsScene *const *scenes)
{
    HsSpread spread = {INFINITY, -INFINITY, INFINITY, INFINITY};
    bool per_triangle = true;
    for (size_t i = 0; i < n_scenes; i++) {
        if (!scenes[i] || scenes[i]->field == HS_FIELD_MESH)
            continue;
        const HsSpread own = scenes[i]->spread;
        const double median = scenes[i]->vanishes ? INFINITY : own.median;
        spread = (HsSpread){fmin(spread.low, own.low), fmax(spread.high, own.high),
                            fmin(spread.least, own.least), fmin(spread.median, median)};
        per_triangle = per_triangle && scenes[i]->constants;
    }
    if (spread.low > spread.high)
        return (HsScale){.empty = true, .kind = HS_SCALE_LINEAR, .high = 1, .span = 1};

    HsScale scale = {
        .kind = view->scale, .colour_map = view->colour_map, .contours = view->contours};
    if (view->range_locked && view->low < view->high)
        settle_locked(&scale, view, per_triangle);
    else
        settle_free(&scale, spread, per_triangle);
    scale.start = transform(&scale, scale.low);
    scale.span = fmax(transform(&scale, scale.high) - scale.start, DBL_MIN);

    if (scale.colour_map == HS_COLOUR_MAP_AUTO) {
        const double slight = 1e-9 * largest_of(scale.low, scale.high);
        const bool is_signed = !per_triangle && scale.low < -slight && scale.high > slight;
        scale.colour_map = is_signed ? HS_COLOUR_MAP_BLUE_RED : HS_COLOUR_MAP_VIRIDIS;
    }
    if (scale.contours != HS_CONTOURS_NONE)
        place_levels(&scale);
    return scale;
}

void hs_scale_lock(const HsScale *scale, HsView *view)
{
    if (scale->empty)
        return;
    view->range_locked = true;
    view->low = scale->low;
    view->high = scale->high;
    view->threshold = scale->kind == HS_SCALE_SYMLOG ? scale->threshold : 0;
}

HsRgba hs_scale_colour(const HsScale *scale, double position)
{
    position = CLAMP(position, 0, 1);
    if (scale->contours == HS_CONTOURS_BANDS) {
        int above = 0;
        while (above < scale->n_levels && scale->levels[above] <= position)
            above++;
        position = ((above > 0 ? scale->levels[above - 1] : 0) +
                    (above < scale->n_levels ? scale->levels[above] : 1)) /
                   2;
    }
    if (scale->colour_map == HS_COLOUR_MAP_BLUE_RED && scale->kind != HS_SCALE_LOG) {
        const double reach = largest_of(scale->start, scale->start + scale->span);
        position = 0.5 + (scale->start + position * scale->span) / (2 * reach);
    }
    return hs_colour_map_at(scale->colour_map, position);
}

/* Where one side of zero holds no power of ten, as f1's negative side, it gets a label of one
 * digit, as far from zero's as can be. */
static void label_short_side(const HsScale *scale, HsTicks *ticks)
{
    if (ticks->n == 0 || ticks->n == HS_MAX_TICKS || scale->low >= 0 || scale->high <= 0)
        return;
    const bool below = ticks->tick[0].value == 0;
    if (!below && ticks->tick[ticks->n - 1].value != 0)
        return;
    const double end = below ? scale->low : scale->high, power = pow(10, floor(log10(fabs(end))));
    HsTick tick = {power * trunc(end / power), .major = true};
    if (fabs(hs_scale_position(scale, tick.value) - hs_scale_position(scale, 0)) < 0.1)
        return;
    hs_number_format(tick.label, tick.value, 1);
    memmove(ticks->tick + below, ticks->tick, ticks->n * sizeof(HsTick));
    ticks->tick[below ? 0 : ticks->n] = tick;
    ticks->n++;
}

/* A symmetric-log scale over few decades has too few powers of ten to label. */
static bool label_round_values(const HsScale *scale, int max_labels, HsTicks *ticks)
{
    double values[HS_MAX_LEVELS] = {0};
    if (scale->threshold < 1e-3 || largest_of(scale->low, scale->high) > 1e4)
        return false;
    ticks->n = round_values(scale, scale->threshold, 3, 1, values);
    for (int i = 0; i < ticks->n; i++) {
        ticks->tick[i] = (HsTick){values[i], .major = true};
        hs_number_format(ticks->tick[i].label, values[i], 1);
    }
    return ticks->n >= 4 && ticks->n <= max_labels;
}

void hs_scale_ticks(const HsScale *scale, int max_labels, HsTicks *ticks)
{
    if (scale->kind == HS_SCALE_LOG) {
        hs_ticks_log(ticks, scale->low, scale->high, max_labels);
    } else if (scale->kind == HS_SCALE_SYMLOG) {
        if (label_round_values(scale, max_labels, ticks))
            return;
        /* On a short bar, one label is kept for the far end of a short side. */
        const bool both_signs = scale->low < 0 && scale->high > 0;
        hs_ticks_symlog(ticks, scale->low, scale->high, scale->threshold,
                        both_signs && max_labels == 4 ? 3 : max_labels);
        if (ticks->n < max_labels)
            label_short_side(scale, ticks);
    } else {
        hs_ticks_linear(ticks, scale->low, scale->high, max_labels);
    }
}
