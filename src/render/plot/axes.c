#include "render/plot/axes.h"

#include <glib.h>
#include <math.h>

/* Lengths in ems. */
#define LABEL_GAP 0.45
#define TITLE_ROOM 1.45
#define MAJOR_TICK 0.36
#define MINOR_TICK 0.2

HsRgba hs_chart_ink(const HsChartStyle *style, double alpha)
{
    const double level = style->dark ? 1 : 0;
    /* Some printers and journals take no transparency. */
    if (style->page && !style->dark)
        return (HsRgba){1 - alpha, 1 - alpha, 1 - alpha, 1};
    return (HsRgba){level, level, level, alpha};
}

HsRgba hs_chart_colour(const HsChartStyle *style, int index)
{
    /* After Okabe and Ito, and lighter for a dark background. */
    static const guint32 colours[2][8] = {
        {0x0066a8, 0xd55e00, 0x009e73, 0xb8609a, 0xc98a00, 0x6b4fbb, 0x3a9fd9, 0x666666},
        {0x62b5f5, 0xff9248, 0x3fd6a6, 0xe79ac6, 0xf0d042, 0xb39dff, 0xa5dcf7, 0xbbbbbb},
    };
    if (style->print)
        return hs_chart_ink(style, 1);
    const guint32 rgb = colours[style->dark][MAX(index, 0) % 8];
    return (HsRgba){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, 1};
}

HsTextStyle hs_chart_text(const HsChartStyle *style, double anchor_x, double anchor_y)
{
    return (HsTextStyle){
        .size = style->font_size,
        .colour = hs_chart_ink(style, style->page ? 1 : 0.85),
        .family = style->family,
        .markup = true,
        .anchor_x = anchor_x,
        .anchor_y = anchor_y,
    };
}

void hs_chart_stroke(cairo_t *cr, const HsChartStyle *style, HsRgba colour, double width,
                     const double *dashes)
{
    double lengths[6];
    int n = 0;
    for (; dashes && n < (int)G_N_ELEMENTS(lengths) && dashes[n] > 0; n++)
        lengths[n] = dashes[n] * style->font_size;
    cairo_save(cr);
    hs_rgba_set_source(cr, colour);
    cairo_set_line_width(cr, width * style->font_size);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_dash(cr, lengths, n, 0);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static double widest_label(const HsAxis *axis, const HsChartStyle *style)
{
    const HsTextStyle text = hs_chart_text(style, 0, 0);
    double width = 0;
    for (int i = 0; i < axis->ticks.n; i++)
        if (axis->ticks.tick[i].major)
            width = MAX(width, hs_text_width(&text, axis->ticks.tick[i].label));
    return width;
}

double hs_axes_foot(const HsAxes *axes, const HsChartStyle *style)
{
    return (LABEL_GAP + 1.05 + (axes->x.title ? TITLE_ROOM : 0)) * style->font_size;
}

static double left_margin(const HsAxes *axes, const HsChartStyle *style)
{
    return widest_label(&axes->y, style) +
           (LABEL_GAP + (axes->y.title ? TITLE_ROOM : 0)) * style->font_size;
}

void hs_axes_fit(HsAxes *axes, const HsChartStyle *style, HsChartBox room)
{
    const double left = left_margin(axes, style);
    axes->box = (HsChartBox){room.x + left, room.y, MAX(room.width - left, 1),
                             MAX(room.height - hs_axes_foot(axes, style), 1)};
}

static double fraction_of(const HsAxis *axis, double value)
{
    if (axis->log)
        return (log(value) - log(axis->low)) / (log(axis->high) - log(axis->low));
    return (value - axis->low) / (axis->high - axis->low);
}

double hs_axes_x(const HsAxes *axes, double value)
{
    return axes->box.x + axes->box.width * fraction_of(&axes->x, value);
}

double hs_axes_y(const HsAxes *axes, double value)
{
    return axes->box.y + axes->box.height * (1 - fraction_of(&axes->y, value));
}

/* A line inward from the axes at each major or minor tick, at most as long as the box. */
static void trace_ticks(const HsAxes *axes, cairo_t *cr, bool major, double length)
{
    const HsChartBox box = axes->box;
    for (int i = 0; i < axes->x.ticks.n; i++) {
        if (axes->x.ticks.tick[i].major != major)
            continue;
        cairo_move_to(cr, hs_axes_x(axes, axes->x.ticks.tick[i].value), box.y + box.height);
        cairo_rel_line_to(cr, 0, -MIN(length, box.height));
    }
    for (int i = 0; i < axes->y.ticks.n; i++) {
        if (axes->y.ticks.tick[i].major != major)
            continue;
        cairo_move_to(cr, box.x, hs_axes_y(axes, axes->y.ticks.tick[i].value));
        cairo_rel_line_to(cr, MIN(length, box.width), 0);
    }
}

static void draw_lines(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style)
{
    const HsChartBox box = axes->box;
    trace_ticks(axes, cr, true, INFINITY);
    hs_chart_stroke(cr, style, hs_chart_ink(style, 0.12), 0.06, NULL);

    const HsRgba ink = hs_chart_ink(style, style->page ? 1 : 0.45);
    trace_ticks(axes, cr, false, MINOR_TICK * style->font_size);
    hs_chart_stroke(cr, style, ink, 0.05, NULL);
    trace_ticks(axes, cr, true, MAJOR_TICK * style->font_size);
    if (style->page) {
        cairo_rectangle(cr, box.x, box.y, box.width, box.height);
    } else {
        cairo_move_to(cr, box.x, box.y);
        cairo_rel_line_to(cr, 0, box.height);
        cairo_rel_line_to(cr, box.width, 0);
    }
    hs_chart_stroke(cr, style, ink, 0.07, NULL);
}

static void draw_x_labels(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style)
{
    const double em = style->font_size, right = axes->box.x + axes->box.width;
    const double top = axes->box.y + axes->box.height + (LABEL_GAP + 0.1) * em;
    HsTextStyle text = hs_chart_text(style, 0.5, 0);
    for (int i = 0; i < axes->x.ticks.n; i++) {
        const HsTick *tick = &axes->x.ticks.tick[i];
        if (!tick->major)
            continue;
        /* The last label moves in rather than be cut off. */
        const double limit = right + 0.4 * em - hs_text_width(&text, tick->label) / 2;
        hs_text_draw(cr, &text, MIN(hs_axes_x(axes, tick->value), limit), top, tick->label);
    }
    text.max_width = axes->box.width;
    if (axes->x.title)
        hs_text_draw(cr, &text, right - axes->box.width / 2, top + (TITLE_ROOM - 0.05) * em,
                     axes->x.title);
}

static void draw_y_labels(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style)
{
    HsTextStyle text = hs_chart_text(style, 1, 0.5);
    for (int i = 0; i < axes->y.ticks.n; i++)
        hs_text_draw(cr, &text, axes->box.x - LABEL_GAP * style->font_size,
                     hs_axes_y(axes, axes->y.ticks.tick[i].value), axes->y.ticks.tick[i].label);
    if (!axes->y.title)
        return;
    text = hs_chart_text(style, 0.5, 0);
    text.angle = -G_PI / 2;
    text.max_width = axes->box.height + style->font_size;
    text.size *= CLAMP(text.max_width / hs_text_width(&(HsTextStyle){.size = 1.01 * text.size,
                                                                     .family = text.family,
                                                                     .markup = true},
                                                      axes->y.title),
                       0.75, 1);
    hs_text_draw(cr, &text, axes->box.x - left_margin(axes, style) + 0.05 * style->font_size,
                 axes->box.y + axes->box.height / 2, axes->y.title);
}

void hs_axes_draw(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style)
{
    draw_lines(axes, cr, style);
    draw_x_labels(axes, cr, style);
    draw_y_labels(axes, cr, style);
}
