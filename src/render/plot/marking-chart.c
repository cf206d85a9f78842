#include "render/plot/marking-chart.h"

#include "render/plot/axes.h"

/* Lengths in ems. */
#define MARGIN 0.25
#define KEY_HEIGHT 1.9

/* Past this many triangles, a bar stands for several and shows the largest. */
#define MAX_BARS 512

static int32_t size_of(const HsMarkingChart *chart)
{
    return chart->ranking ? chart->ranking->n : 0;
}

/* Both the bars, over the largest, and the share run from 0 to 1. */
static void lay_out(HsAxes *axes, const HsMarkingChart *chart, const HsChartStyle *style,
                    double width, double height)
{
    const double em = style->font_size;
    const int32_t n = size_of(chart);
    *axes = (HsAxes){
        .x = {.high = MAX(n, 1), .title = height > 11 * em ? "Triangles, worst first" : NULL},
        .y = {.high = 1, .ticks = {3, {{0, true, "0"}, {0.5, true, "50%"}, {1, true, "100%"}}}},
    };
    hs_axes_fit(axes, style,
                (HsChartBox){MARGIN * em, KEY_HEIGHT * em, width - 3 * MARGIN * em,
                             height - (KEY_HEIGHT + MARGIN) * em});
    if (n > 0)
        hs_ticks_linear(&axes->x.ticks, 0, n, (int)MIN(axes->box.width / (4 * em), MIN(n + 1, 6)));
}

static HsRgba marked_colour(const HsChartStyle *style)
{
    return style->accent.alpha > 0 ? style->accent : hs_chart_colour(style, 1);
}

static HsRgba share_colour(const HsChartStyle *style)
{
    return hs_chart_colour(style, 0);
}

/* The triangles from `first` up to `end`, as one shape so that no seams show. */
static void fill_bars(const HsRanking *ranking, int32_t first, int32_t end, const HsAxes *axes,
                      cairo_t *cr, const HsChartStyle *style)
{
    const int32_t stride = 1 + (ranking->n - 1) / MAX_BARS;
    const double pitch = axes->box.width / ranking->n;
    const double gap = pitch > 0.35 * style->font_size ? MIN(0.1 * pitch, style->font_size) : 0;
    const double base = hs_axes_y(axes, 0);
    for (int32_t i = first; i < end; i += stride) {
        const double left = hs_axes_x(axes, i) + gap;
        const double right = hs_axes_x(axes, MIN(i + stride, end)) - gap;
        const double top = hs_axes_y(axes, ranking->sorted[i] / ranking->sorted[0]);
        cairo_rectangle(cr, left, top, right - left, base - top);
    }
    cairo_fill(cr);
}

static void draw_share(const HsMarkingChart *chart, int32_t n_marked, const HsAxes *axes,
                       cairo_t *cr, const HsChartStyle *style)
{
    const HsRanking *ranking = chart->ranking;
    cairo_move_to(cr, hs_axes_x(axes, 0), hs_axes_y(axes, 0));
    /* The curve bends most at its start, so the samples crowd there. */
    for (int32_t count = 1;; count = MIN(count + 1 + count / 40, ranking->n)) {
        cairo_line_to(cr, hs_axes_x(axes, count), hs_axes_y(axes, ranking->share[count - 1]));
        if (count == ranking->n)
            break;
    }
    hs_chart_stroke(cr, style, share_colour(style), 0.14, NULL);
    if (n_marked == 0)
        return;

    const double x = hs_axes_x(axes, n_marked), y = hs_axes_y(axes, ranking->share[n_marked - 1]);
    cairo_move_to(cr, x, hs_axes_y(axes, 0));
    cairo_line_to(cr, x, y);
    hs_chart_stroke(cr, style, marked_colour(style), 0.09, NULL);
    hs_rgba_set_source(cr, share_colour(style));
    cairo_arc(cr, x, y, 0.28 * style->font_size, 0, 2 * G_PI);
    cairo_fill(cr);
}

/* A plate with round ends in about the colour of the background, for a label over the bars. */
static void draw_plate(cairo_t *cr, const HsChartStyle *style, double left, double right, double y)
{
    const double radius = 0.72 * style->font_size, grey = style->dark ? 0.14 : 1;
    cairo_arc(cr, left + radius / 3, y, radius, G_PI_2, 3 * G_PI_2);
    cairo_arc(cr, right - radius / 3, y, radius, -G_PI_2, G_PI_2);
    cairo_set_source_rgba(cr, grey, grey, grey, 0.9);
    cairo_fill(cr);
}

static void draw_threshold(const HsMarkingChart *chart, const HsAxes *axes, cairo_t *cr,
                           const HsChartStyle *style)
{
    const bool squared = chart->marking == HS_MARKING_DORFLER;
    const double em = style->font_size,
                 level = CLAMP(squared ? chart->xi * chart->xi : chart->xi, 0, 1);
    const double y = hs_axes_y(axes, level), right = axes->box.x + axes->box.width;
    const HsRgba ink = hs_chart_ink(style, 0.85);
    cairo_move_to(cr, axes->box.x, y);
    cairo_line_to(cr, right, y);
    hs_chart_stroke(cr, style, ink, 0.1, (const double[]){0.45, 0.3, 0});
    hs_rgba_set_source(cr, ink);
    cairo_arc(cr, right, y, 0.4 * em, 0, 2 * G_PI);
    cairo_fill(cr);

    const bool below = y - axes->box.y < 2 * em;
    const HsTextStyle text = hs_chart_text(style, 1, 0.5);
    g_autofree char *label = g_strdup_printf(
        "<i>ξ</i>%s = %d%%", squared ? "\u200a<sup>2</sup>" : "", (int)lround(100 * level));
    const double end = right - 0.9 * em, middle = y + (below ? 0.95 : -0.95) * em;
    draw_plate(cr, style, end - hs_text_width(&text, label), end, middle);
    hs_text_draw(cr, &text, end, middle, label);
}

static void draw_key(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style, double width)
{
    const double em = style->font_size, y = 0.8 * em;
    HsTextStyle text = hs_chart_text(style, 0, 0.5);
    const char *bars = width > 32 * em ? "Indicator, of the largest" : "Indicator";
    const char *curve = width > 20 * em ? "Cumulative share" : "Share";
    const double length = 3.7 * em + hs_text_width(&text, bars) + hs_text_width(&text, curve);
    double x = MAX(MIN(axes->box.x, width - length), MARGIN * em);

    hs_rgba_set_source(cr, marked_colour(style));
    cairo_rectangle(cr, x, y - 0.4 * em, 0.35 * em, 0.8 * em);
    cairo_fill(cr);
    hs_rgba_set_source(cr, hs_chart_ink(style, 0.3));
    cairo_rectangle(cr, x + 0.45 * em, y - 0.1 * em, 0.35 * em, 0.5 * em);
    cairo_fill(cr);
    hs_text_draw(cr, &text, x + 1.15 * em, y, bars);

    x += 2.1 * em + hs_text_width(&text, bars);
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, em, 0);
    hs_chart_stroke(cr, style, share_colour(style), 0.14, NULL);
    text.max_width = MAX(width - x - 1.35 * em, em);
    hs_text_draw(cr, &text, x + 1.35 * em, y, curve);
}

void hs_marking_chart_draw(const HsMarkingChart *chart, cairo_t *cr, const HsChartStyle *style,
                           double width, double height)
{
    HsAxes axes;
    lay_out(&axes, chart, style, width, height);
    cairo_save(cr);
    cairo_new_path(cr);
    hs_axes_draw(&axes, cr, style);
    draw_key(&axes, cr, style, width);
    if (size_of(chart) > 0 && chart->ranking->sorted[0] > 0) {
        const int32_t n_marked = CLAMP(chart->n_marked, 0, chart->ranking->n);
        hs_rgba_set_source(cr, hs_chart_ink(style, 0.3));
        fill_bars(chart->ranking, n_marked, chart->ranking->n, &axes, cr, style);
        hs_rgba_set_source(cr, marked_colour(style));
        fill_bars(chart->ranking, 0, n_marked, &axes, cr, style);
        draw_share(chart, n_marked, &axes, cr, style);
    }
    draw_threshold(chart, &axes, cr, style);
    cairo_restore(cr);
}

double hs_marking_chart_xi_at(const HsMarkingChart *chart, const HsChartStyle *style, double width,
                              double height, double y)
{
    HsAxes axes;
    lay_out(&axes, chart, style, width, height);
    const double level = CLAMP(1 - (y - axes.box.y) / axes.box.height, 0, 1);
    const double xi = chart->marking == HS_MARKING_DORFLER ? sqrt(level) : level;
    return CLAMP(round(100 * xi), 1, 99) / 100;
}

char *hs_marking_chart_summary(const HsMarkingChart *chart)
{
    const int32_t n = size_of(chart), n_marked = CLAMP(chart->n_marked, 0, n);
    if (n == 0)
        return g_strdup("There are no indicators yet");
    if (!(chart->ranking->sorted[0] > 0))
        return g_strdup("The estimate is zero: nothing to mark");
    const double share = n_marked > 0 ? chart->ranking->share[n_marked - 1] : 0;
    return g_strdup_printf("%d of %d triangles %s %d%% of the squared estimate", n_marked, n,
                           n_marked == 1 ? "carries" : "carry", (int)lround(100 * share));
}
