#include "render/plot/convergence.h"

#include "render/plot/convergence-curves.h"

/* Lengths in ems. */
#define MARGIN 0.25
#define TITLE_HEIGHT 1.7
#define PADDING 0.9 /* between the frame and the data */
#define LEGEND_INSET 0.6
#define LABEL_ROOM 1.95
#define HIT_RADIUS 3.0

typedef struct {
    HsAxes axes;
    HsLegend legend;
    bool legend_inside;
} Layout;

static void include(HsAxis *axis, double value)
{
    axis->low = MIN(axis->low, value);
    axis->high = MAX(axis->high, value);
}

/* Widens the range of the data to at least a factor 4, and by a padding at each end. */
static void pad(HsAxis *axis, double length, double padding)
{
    const double centre = (log(axis->low) + log(axis->high)) / 2;
    const double span = MAX(log(axis->high) - log(axis->low), log(4));
    const double half = span / 2 / MAX(1 - 2 * padding / length, 0.6);
    axis->low = exp(MAX(centre - half, -700));
    axis->high = exp(MIN(centre + half, 700));
}

static void set_ranges(HsAxes *axes, const HsCurves *curves)
{
    axes->x.low = axes->y.low = INFINITY;
    axes->x.high = axes->y.high = 0;
    for (guint i = 0; i < curves->series->len; i++) {
        const HsSeries *series = curves->series->pdata[i];
        for (guint k = 0; k < series->points->len; k++) {
            include(&axes->x, hs_series_point(series, k)->x);
            include(&axes->y, hs_series_point(series, k)->y);
        }
    }
}

/* Extends the range downward if the label under a lone line would cross the axis. */
static void make_room_for_label(HsAxis *axis, const HsCurves *curves, double height, double em)
{
    if (curves->slopes->len != 1)
        return;
    const HsSlope *slope = &g_array_index(curves->slopes, HsSlope, 0);
    const double above = log(axis->high) - (log(slope->y[0]) + log(slope->y[1])) / 2;
    const double span = above / MAX(1 - LABEL_ROOM * em / height, 0.5);
    axis->low = MIN(axis->low, exp(MAX(log(axis->high) - span, -700)));
}

static void fit_axes(HsAxes *axes, const HsCurves *curves, const HsChartStyle *style,
                     HsChartBox room)
{
    const double em = style->font_size;
    *axes = (HsAxes){.x = {.log = true, .title = curves->x_title}, .y = {.log = !curves->linear}};
    const double height = MAX(room.height - hs_axes_foot(axes, style), 1);
    const HsTextStyle text = hs_chart_text(style, 0, 0);
    if (style->page ? room.width > 14 * em
                    : room.width > 30 * em && hs_text_width(&text, curves->y_title) < height + em)
        axes->y.title = curves->y_title;
    if (curves->series->len == 0) {
        hs_axes_fit(axes, style, room);
        return;
    }

    set_ranges(axes, curves);
    const int n_labels = (int)MIN(height / (1.7 * em), 9);
    if (curves->linear) {
        axes->y.low = 0;
        axes->y.high *= 1.15;
        hs_ticks_linear(&axes->y.ticks, 0, axes->y.high, n_labels);
    } else {
        pad(&axes->y, height, PADDING * em);
        make_room_for_label(&axes->y, curves, height, em);
        hs_ticks_log(&axes->y.ticks, axes->y.low, axes->y.high, n_labels);
    }
    hs_axes_fit(axes, style, room);
    pad(&axes->x, axes->box.width, PADDING * em);
    hs_ticks_log(&axes->x.ticks, axes->x.low, axes->x.high,
                 (int)MIN(axes->box.width / (3.8 * em), 9));
}

static char *slope_label(const HsSlope *slope)
{
    char digits[HS_NUMBER_SIZE];
    return g_strdup_printf("<i>N</i>\u2009<sup>%s</sup>",
                           hs_number_format(digits, slope->exponent, slope->exponent > -1 ? 2 : 3));
}

/* Under the middle of a lone line, and at the end of each line of a fan. */
static HsChartBox slope_label_box(const HsCurves *curves, const HsSlope *slope, const HsAxes *axes,
                                  const HsChartStyle *style)
{
    const double em = style->font_size, height = 1.1 * em;
    const HsTextStyle text = hs_chart_text(style, 0, 0);
    g_autofree char *label = slope_label(slope);
    const double width = hs_text_width(&text, label);
    if (curves->slopes->len > 1) {
        const double x =
            MIN(hs_axes_x(axes, slope->x[1]) + 0.25 * em, axes->box.x + axes->box.width - width);
        return (HsChartBox){x, hs_axes_y(axes, slope->y[1]) - 0.6 * em, width, height};
    }
    const double x = hs_axes_x(axes, sqrt(slope->x[0] * slope->x[1]));
    const double y = hs_axes_y(axes, sqrt(slope->y[0]) * sqrt(slope->y[1]));
    return (HsChartBox){MAX(x - width, axes->box.x + em / 2), y + 0.4 * em, width, height};
}

static bool overlap(HsChartBox a, HsChartBox b)
{
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height;
}

/* Whether the line between two points of data comes within a marker's reach of the box. */
static bool crosses(HsChartBox box, const HsAxes *axes, double em, const double x[2],
                    const double y[2])
{
    const double x0 = hs_axes_x(axes, x[0]), dx = hs_axes_x(axes, x[1]) - x0;
    const double y0 = hs_axes_y(axes, y[0]), dy = hs_axes_y(axes, y[1]) - y0;
    const int n = 1 + (int)MIN(2 * hypot(dx, dy) / em, 1000);
    for (int i = 0; i <= n; i++) {
        const HsChartBox reach = {x0 + dx * i / n - 0.4 * em, y0 + dy * i / n - 0.4 * em, 0.8 * em,
                                  0.8 * em};
        if (overlap(box, reach))
            return true;
    }
    return false;
}

static bool is_free(HsChartBox box, const HsAxes *axes, const HsCurves *curves,
                    const HsChartStyle *style)
{
    for (guint i = 0; i < curves->series->len; i++) {
        const HsSeries *series = curves->series->pdata[i];
        for (guint k = 0; k < series->points->len; k++) {
            const HsSeriesPoint *to = hs_series_point(series, k), *from = to - to->joined;
            if (crosses(box, axes, style->font_size, (double[]){from->x, to->x},
                        (double[]){from->y, to->y}))
                return false;
        }
    }
    for (guint i = 0; i < curves->slopes->len; i++) {
        const HsSlope *slope = &g_array_index(curves->slopes, HsSlope, i);
        if (crosses(box, axes, style->font_size, slope->x, slope->y) ||
            overlap(box, slope_label_box(curves, slope, axes, style)))
            return false;
    }
    return true;
}

/* Tries the two corners that falling curves leave empty. */
static bool place_legend_inside(Layout *layout, const HsCurves *curves, const HsChartStyle *style)
{
    const HsChartBox frame = layout->axes.box;
    const double inset = LEGEND_INSET * style->font_size;
    layout->legend = hs_legend_measure(curves->series, style, 0, false);
    HsChartBox *box = &layout->legend.box;
    if (box->width + 2 * inset > frame.width || box->height + 2 * inset > frame.height)
        return false;

    box->x = frame.x + 1.3 * inset;
    box->y = frame.y + frame.height - inset - box->height;
    if (is_free(*box, &layout->axes, curves, style))
        return true;
    box->x = frame.x + frame.width - inset - box->width;
    box->y = frame.y + 0.7 * inset;
    return is_free(*box, &layout->axes, curves, style);
}

static void place_legend_above(Layout *layout, const HsCurves *curves, const HsChartStyle *style,
                               HsChartBox room)
{
    HsLegend legend = hs_legend_measure(curves->series, style, room.width, false);
    if (legend.rows > 1 && legend.box.height > (style->page ? 0.3 : 0.17) * room.height)
        legend = hs_legend_measure(curves->series, style, room.width, true);
    const double height = legend.box.height + 0.35 * style->font_size;
    fit_axes(&layout->axes, curves, style,
             (HsChartBox){room.x, room.y + height, room.width, room.height - height});
    legend.box.x = MAX(room.x, MIN(layout->axes.box.x, room.x + room.width - legend.box.width));
    legend.box.y = room.y;
    layout->legend = legend;
}

static void lay_out(Layout *layout, const HsCurves *curves, const HsChartStyle *style, double width,
                    double height)
{
    const double em = style->font_size, top = (MARGIN + (curves->title ? TITLE_HEIGHT : 0)) * em;
    const HsChartBox room = {MARGIN * em, top, width - 3 * MARGIN * em, height - top - MARGIN * em};
    layout->legend_inside = style->page && curves->series->len > 0;
    if (layout->legend_inside) {
        fit_axes(&layout->axes, curves, style,
                 (HsChartBox){room.x, room.y + MARGIN * em, room.width, room.height - MARGIN * em});
        layout->legend_inside = place_legend_inside(layout, curves, style);
    }
    if (!layout->legend_inside)
        place_legend_above(layout, curves, style, room);
}

static void clip_out(cairo_t *cr, HsChartBox box, double gap, double width, double height)
{
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_rectangle(cr, box.x + box.width + gap, box.y, -box.width - 2 * gap, box.height);
    cairo_clip(cr);
}

/* The grid stops short of a legend inside it, and of the labels of the slopes. */
static void draw_frame(const Layout *layout, const HsCurves *curves, cairo_t *cr,
                       const HsChartStyle *style, double width, double height)
{
    const double gap = 0.2 * style->font_size;
    const HsChartBox frame = layout->axes.box;
    cairo_save(cr);
    if (layout->legend_inside)
        clip_out(cr, layout->legend.box, gap, width, height);
    for (guint i = 0; i < curves->slopes->len; i++) {
        HsChartBox box = slope_label_box(curves, &g_array_index(curves->slopes, HsSlope, i),
                                         &layout->axes, style);
        /* The frame itself stays whole. */
        box.y -= gap;
        box.width = MIN(box.width, frame.x + frame.width - 2 * gap - box.x);
        box.height = MIN(box.height + 2.5 * gap, frame.y + frame.height - gap - box.y);
        clip_out(cr, box, gap, width, height);
    }
    hs_axes_draw(&layout->axes, cr, style);
    cairo_restore(cr);
}

static void draw_slope(const HsCurves *curves, const HsSlope *slope, const HsAxes *axes,
                       cairo_t *cr, const HsChartStyle *style)
{
    for (int i = 0; i < 2; i++)
        cairo_line_to(cr, hs_axes_x(axes, slope->x[i]), hs_axes_y(axes, slope->y[i]));
    hs_chart_stroke(cr, style, hs_chart_ink(style, 0.55), 0.08, NULL);

    const HsChartBox box = slope_label_box(curves, slope, axes, style);
    HsTextStyle text = hs_chart_text(style, 0, 1);
    text.colour = hs_chart_ink(style, 0.72);
    g_autofree char *label = slope_label(slope);
    hs_text_draw(cr, &text, box.x, box.y + box.height, label);
}

static void draw_words(const HsCurves *curves, HsChartBox frame, cairo_t *cr,
                       const HsChartStyle *style)
{
    HsTextStyle text = hs_chart_text(style, 0.5, 0.5);
    text.markup = false;
    text.max_width = frame.width;
    if (curves->title)
        hs_text_draw(cr, &text, frame.x + frame.width / 2, (MARGIN + 0.65) * style->font_size,
                     curves->title);
    text.colour = hs_chart_ink(style, 0.6);
    if (curves->series->len == 0)
        hs_text_draw(cr, &text, frame.x + frame.width / 2, frame.y + frame.height / 2,
                     curves->absence);
}

static void draw_current(const HsCurves *curves, const HsAxes *axes, cairo_t *cr,
                         const HsChartStyle *style)
{
    for (guint i = 0; i < curves->series->len && curves->current_step >= 0; i++) {
        const HsSeries *series = curves->series->pdata[i];
        if (series->run == curves->current_run)
            hs_series_highlight(series, curves->current_step, axes, cr, style);
    }
}

void hs_convergence_draw(const HsConvergence *plot, cairo_t *cr, const HsChartStyle *style,
                         double width, double height)
{
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    Layout layout;
    lay_out(&layout, &curves, style, width, height);

    cairo_save(cr);
    cairo_new_path(cr);
    draw_frame(&layout, &curves, cr, style, width, height);
    for (guint i = 0; i < curves.slopes->len; i++)
        draw_slope(&curves, &g_array_index(curves.slopes, HsSlope, i), &layout.axes, cr, style);
    for (guint i = curves.series->len; i-- > 0;)
        hs_series_draw(curves.series->pdata[i], &layout.axes, cr, style);
    draw_current(&curves, &layout.axes, cr, style);
    hs_legend_draw(&layout.legend, curves.series, cr, style);
    draw_words(&curves, layout.axes.box, cr, style);
    cairo_restore(cr);
}

GArray *hs_convergence_points(const HsConvergence *plot, const HsChartStyle *style, double width,
                              double height)
{
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    Layout layout;
    lay_out(&layout, &curves, style, width, height);

    GArray *points = g_array_new(FALSE, FALSE, sizeof(HsPlotPoint));
    for (guint i = 0; i < curves.series->len; i++) {
        const HsSeries *series = curves.series->pdata[i];
        for (guint k = 0; k < series->points->len && !series->borrowed; k++) {
            const HsSeriesPoint *own = hs_series_point(series, k);
            const HsPlotPoint point = {hs_axes_x(&layout.axes, own->x),
                                       hs_axes_y(&layout.axes, own->y), series->run, own->step};
            g_array_append_val(points, point);
        }
    }
    return points;
}

bool hs_convergence_hit(const HsConvergence *plot, const HsChartStyle *style, double width,
                        double height, double x, double y, int *run, int *step)
{
    g_autoptr(GArray) points = hs_convergence_points(plot, style, width, height);
    const double reach = HIT_RADIUS * style->font_size;
    double nearest = reach;
    for (guint i = 0; i < points->len; i++) {
        const HsPlotPoint point = g_array_index(points, HsPlotPoint, i);
        if (hypot(point.x - x, point.y - y) < nearest) {
            nearest = hypot(point.x - x, point.y - y);
            *run = point.run;
            *step = point.step;
        }
    }
    return nearest < reach;
}
