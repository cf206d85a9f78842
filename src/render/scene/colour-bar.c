#include "render/scene/colour-bar.h"

/* In ems. */
#define THICKNESS 0.95
#define TICK 0.3
#define GAP 0.3
#define LINE 1.15
#define END 0.5 /* of the box beyond each end of the colours, for the labels there */

#define N_STEPS 192

static HsTextStyle text_style(const HsColourBar *bar)
{
    return (HsTextStyle){.size = bar->font_size, .colour = bar->ink, .family = bar->family};
}

/* The room that a label takes along the bar. */
static double label_length(const HsColourBar *bar, const HsTick *tick)
{
    const HsTextStyle style = text_style(bar);
    return bar->vertical ? bar->font_size : hs_text_width(&style, tick->label);
}

/* The middle of a label, from the low end. One near an end moves in, to stay inside the box. */
static double label_place(const HsColourBar *bar, const HsTick *tick, double length)
{
    const double half = label_length(bar, tick) / 2 - END * bar->font_size;
    return fmin(fmax(length * hs_scale_position(&bar->scale, tick->value), half), length - half);
}

/* The first label that crowds the one before it, which is set too; or NULL. */
static HsTick *find_crowding(const HsColourBar *bar, HsTicks *ticks, double length, HsTick **before)
{
    double reached = -INFINITY;
    for (HsTick *tick = ticks->tick; tick < ticks->tick + ticks->n; tick++) {
        if (!tick->major)
            continue;
        const double middle = label_place(bar, tick, length), half = label_length(bar, tick) / 2;
        if (middle - half < reached + (bar->vertical ? 0.45 : 1.5) * bar->font_size)
            return tick;
        reached = middle + half;
        *before = tick;
    }
    return NULL;
}

/* Near zero a symmetric-log scale crowds even a few labels, and there one gives way. */
static void choose_ticks(const HsColourBar *bar, double length, HsTicks *ticks)
{
    int most = (int)CLAMP(length / (bar->font_size * (bar->vertical ? 1.6 : 2.4)), 3, 9);
    const int fewest = bar->scale.kind == HS_SCALE_SYMLOG ? MIN(most, 6) : 2;
    HsTick *before = ticks->tick;
    do
        hs_scale_ticks(&bar->scale, most, ticks);
    while (--most >= fewest && find_crowding(bar, ticks, length, &before));
    for (HsTick *tick; (tick = find_crowding(bar, ticks, length, &before));) {
        const bool inner =
            before->value != 0 && (tick->value == 0 || fabs(before->value) < fabs(tick->value));
        HsTick *lesser = inner ? before : tick;
        *lesser = (HsTick){.value = lesser->value};
    }
}

/* The room that the labels take across the bar. */
static double labels_breadth(const HsColourBar *bar, const HsTicks *ticks)
{
    const HsTextStyle style = text_style(bar);
    double widest = LINE * bar->font_size;
    for (int i = 0; bar->vertical && i < ticks->n; i++)
        widest = fmax(widest, hs_text_width(&style, ticks->tick[i].label));
    return widest;
}

double hs_colour_bar_breadth(const HsColourBar *bar, double length)
{
    if (bar->scale.empty)
        return 0;
    HsTicks ticks;
    choose_ticks(bar, length - 2 * END * bar->font_size, &ticks);
    return bar->font_size * (THICKNESS + TICK + 2 * GAP + LINE) + labels_breadth(bar, &ticks);
}

/* In the bar's own frame, x along it and y across. Each step reaches under the next ones, so that
 * no seam shows. */
static void draw_colours(const HsColourBar *bar, cairo_t *cr, double length)
{
    const HsScale *scale = &bar->scale;
    const bool bands = scale->contours == HS_CONTOURS_BANDS;
    const int n = bands ? scale->n_levels + 1 : N_STEPS;
    for (int i = 0; i < n; i++) {
        const double from = !bands ? (double)i / n : i > 0 ? scale->levels[i - 1] : 0;
        const double to = bands ? 1 : fmin(from + 8.0 / n, 1);
        hs_rgba_set_source(cr, hs_scale_colour(scale, bands ? from : from + 0.5 / n));
        cairo_rectangle(cr, from * length, 0, (to - from) * length, THICKNESS * bar->font_size);
        cairo_fill(cr);
    }

    for (int i = 0; scale->contours == HS_CONTOURS_LINES && i < scale->n_levels; i++) {
        cairo_move_to(cr, scale->levels[i] * length, 0);
        cairo_rel_line_to(cr, 0, THICKNESS * bar->font_size);
    }
    cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
    cairo_stroke(cr);
}

static void draw_frame(const HsColourBar *bar, cairo_t *cr, const HsTicks *ticks, double length)
{
    const double em = bar->font_size;
    cairo_rectangle(cr, 0, 0, length, THICKNESS * em);
    for (int i = 0; i < ticks->n; i++) {
        const HsTick *tick = &ticks->tick[i];
        cairo_move_to(cr, length * hs_scale_position(&bar->scale, tick->value), THICKNESS * em);
        cairo_rel_line_to(cr, 0, TICK * em * (tick->major ? 1 : 0.5));
    }
    HsRgba ink = bar->ink;
    ink.alpha *= 0.75;
    hs_rgba_set_source(cr, ink);
    cairo_stroke(cr);
}

static void draw_text(const HsColourBar *bar, cairo_t *cr, const HsTicks *ticks, double length)
{
    const double em = bar->font_size, across = (THICKNESS + TICK + GAP) * em;
    HsTextStyle style = text_style(bar);
    style.anchor_x = bar->vertical ? 0 : 0.5;
    style.anchor_y = bar->vertical ? 0.5 : 0;
    for (int i = 0; i < ticks->n; i++) {
        if (!ticks->tick[i].major)
            continue;
        const double along = label_place(bar, &ticks->tick[i], length);
        hs_text_draw(cr, &style, bar->vertical ? across : along,
                     bar->vertical ? length - along : across, ticks->tick[i].label);
    }

    const HsScaleKind kind = bar->verbatim ? HS_SCALE_LINEAR : bar->scale.kind;
    g_autofree char *label = g_strconcat(bar->label ? bar->label : "",
                                         kind == HS_SCALE_LOG      ? ", log scale"
                                         : kind == HS_SCALE_SYMLOG ? ", symlog scale"
                                                                   : "",
                                         NULL);
    const double beyond = across + labels_breadth(bar, ticks) + (GAP + 0.15) * em;
    style.size *= CLAMP(0.99 * length / hs_text_width(&style, label), 0.75, 1);
    style.max_width = length;
    style.anchor_x = 0.5;
    style.anchor_y = 0;
    style.angle = bar->vertical ? -G_PI_2 : 0;
    hs_text_draw(cr, &style, bar->vertical ? beyond : length / 2,
                 bar->vertical ? length / 2 : beyond, label);
}

void hs_colour_bar_draw(const HsColourBar *bar, cairo_t *cr, double x, double y, double length)
{
    const double end = END * bar->font_size;
    length -= 2 * end;
    if (bar->scale.empty || !(length > 0))
        return;
    HsTicks ticks;
    choose_ticks(bar, length, &ticks);

    cairo_save(cr);
    cairo_new_path(cr);
    cairo_translate(cr, x + (bar->vertical ? 0 : end), y + (bar->vertical ? end : 0));
    draw_text(bar, cr, &ticks, length);
    if (bar->vertical) {
        cairo_translate(cr, 0, length);
        cairo_rotate(cr, -G_PI_2);
    }
    cairo_set_line_width(cr, bar->font_size / 16);
    draw_colours(bar, cr, length);
    draw_frame(bar, cr, &ticks, length);
    cairo_restore(cr);
}
