#include "render/plot/series.h"

#include <math.h>

/* Lengths in ems. */
#define MARKER_RADIUS 0.23
#define MARKER_SPACING 0.85
#define ROW_HEIGHT 1.35
#define SAMPLE_GAP 0.4
#define ENTRY_GAP 1.0

HsSeries *hs_series_new(char *label, char *short_label, int look, int run)
{
    HsSeries *series = g_new(HsSeries, 1);
    *series = (HsSeries){
        .labels = {label, short_label},
        .look = MAX(look, 0),
        .run = run,
        .points = g_array_new(FALSE, FALSE, sizeof(HsSeriesPoint)),
        .broken = true,
    };
    return series;
}

void hs_series_free(HsSeries *series)
{
    g_free(series->labels[0]);
    g_free(series->labels[1]);
    g_array_unref(series->points);
    g_free(series);
}

void hs_series_add(HsSeries *series, double x, double y, int step)
{
    const HsSeriesPoint point = {x, y, step, !series->broken};
    series->broken = !(x > 1e-290 && x < 1e290 && y > 1e-290 && y < 1e290);
    if (!series->broken)
        g_array_append_val(series->points, point);
}

static void stroke_curve(const HsSeries *series, cairo_t *cr, const HsChartStyle *style)
{
    static const double dashes[][5] = {{0}, {0.55, 0.25}, {0.7, 0.2, 0.14, 0.2}};
    static const double dots[] = {0.1, 0.2, 0}, short_dashes[] = {0.32, 0.26, 0};
    hs_chart_stroke(cr, style, hs_chart_colour(style, series->look), series->borrowed ? 0.09 : 0.12,
                    series->borrowed    ? dots
                    : series->estimated ? short_dashes
                                        : dashes[series->look % G_N_ELEMENTS(dashes)]);
}

static void draw_marker(const HsSeries *series, cairo_t *cr, const HsChartStyle *style, double x,
                        double y, double scale)
{
    /* Regular polygons of about one area; no corners is a circle. */
    static const struct {
        int corners;
        double turn, radius;
    } shapes[] = {{0, 0, 1}, {4, 0.125, 1.22}, {3, 0, 1.4}, {4, 0, 1.3}, {3, 0.5, 1.4}};
    const size_t shape = series->look % G_N_ELEMENTS(shapes);
    const double radius = scale * MARKER_RADIUS * shapes[shape].radius * style->font_size;

    cairo_new_path(cr);
    if (shapes[shape].corners == 0)
        cairo_arc(cr, x, y, radius, 0, 2 * G_PI);
    for (int i = 0; i < shapes[shape].corners; i++) {
        const double angle = 2 * G_PI * (shapes[shape].turn + (double)i / shapes[shape].corners);
        cairo_line_to(cr, x + radius * sin(angle), y - radius * cos(angle));
    }
    cairo_close_path(cr);

    const HsRgba colour = hs_chart_colour(style, series->look);
    const double paper = style->dark ? 0.14 : 1;
    hs_rgba_set_source(cr, series->borrowed ? (HsRgba){paper, paper, paper, 1} : colour);
    cairo_fill_preserve(cr);
    if (series->borrowed)
        hs_chart_stroke(cr, style, colour, 0.08, NULL);
    cairo_new_path(cr);
}

void hs_series_draw(const HsSeries *series, const HsAxes *axes, cairo_t *cr,
                    const HsChartStyle *style)
{
    for (guint i = 0; i < series->points->len; i++) {
        const HsSeriesPoint *point = hs_series_point(series, i);
        (point->joined ? cairo_line_to : cairo_move_to)(cr, hs_axes_x(axes, point->x),
                                                        hs_axes_y(axes, point->y));
    }
    stroke_curve(series, cr, style);

    /* Markers that would merge are left out, counting back from the last. */
    double last_x = INFINITY, last_y = INFINITY;
    for (guint i = series->points->len; i-- > 0;) {
        const HsSeriesPoint *point = hs_series_point(series, i);
        const double x = hs_axes_x(axes, point->x), y = hs_axes_y(axes, point->y);
        if (hypot(x - last_x, y - last_y) < MARKER_SPACING * style->font_size)
            continue;
        draw_marker(series, cr, style, x, y, 1);
        last_x = x;
        last_y = y;
    }
}

void hs_series_highlight(const HsSeries *series, int step, const HsAxes *axes, cairo_t *cr,
                         const HsChartStyle *style)
{
    for (guint i = 0; i < series->points->len; i++) {
        const HsSeriesPoint *point = hs_series_point(series, i);
        if (point->step != step)
            continue;
        const double x = hs_axes_x(axes, point->x), y = hs_axes_y(axes, point->y);
        HsRgba halo = hs_chart_colour(style, series->look);
        halo.alpha = 0.28;
        hs_rgba_set_source(cr, halo);
        cairo_arc(cr, x, y, 0.62 * style->font_size, 0, 2 * G_PI);
        cairo_fill(cr);
        draw_marker(series, cr, style, x, y, 1.35);
    }
}

static void draw_entry(const HsSeries *series, const char *label, double sample, double max_width,
                       cairo_t *cr, const HsChartStyle *style, double x, double y)
{
    cairo_move_to(cr, x, y);
    cairo_rel_line_to(cr, sample, 0);
    stroke_curve(series, cr, style);
    draw_marker(series, cr, style, x + sample / 2, y, 1);

    const double indent = sample + SAMPLE_GAP * style->font_size;
    HsTextStyle text = hs_chart_text(style, 0, 0.5);
    text.max_width = max_width > 0 ? MAX(max_width - indent, style->font_size) : 0;
    hs_text_draw(cr, &text, x + indent, y, label);
}

/* Lays the entries out, sets the legend's size and rows, and draws them if there is a `cr`. */
static void flow(HsLegend *legend, const GPtrArray *all, cairo_t *cr, const HsChartStyle *style)
{
    const double em = style->font_size, sample = (legend->brief ? 1.3 : 2.2) * em;
    const HsTextStyle text = hs_chart_text(style, 0, 0);
    double x = 0;
    legend->rows = 0;
    for (guint i = 0; i < all->len; i++) {
        const HsSeries *series = all->pdata[i];
        const char *label = series->labels[legend->brief];
        const double width = sample + SAMPLE_GAP * em + hs_text_width(&text, label);
        if (i == 0 || x + width > legend->wrap) {
            x = 0;
            legend->rows++;
        }
        if (cr)
            draw_entry(series, label, sample, legend->wrap, cr, style, legend->box.x + x,
                       legend->box.y + (legend->rows - 0.5) * ROW_HEIGHT * em);
        legend->box.width = MAX(legend->box.width, x + width);
        x += width + ENTRY_GAP * em;
    }
    legend->box.height = legend->rows * ROW_HEIGHT * em;
}

HsLegend hs_legend_measure(const GPtrArray *series, const HsChartStyle *style, double wrap,
                           bool brief)
{
    HsLegend legend = {.wrap = wrap, .brief = brief};
    flow(&legend, series, NULL, style);
    return legend;
}

void hs_legend_draw(const HsLegend *legend, const GPtrArray *series, cairo_t *cr,
                    const HsChartStyle *style)
{
    HsLegend copy = *legend;
    flow(&copy, series, cr, style);
}
