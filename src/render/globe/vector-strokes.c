#include "render/globe/vector-strokes.h"

#include <string.h>

/* Widths are rounded to powers of this, so that many strokes share a path. */
#define WIDTH_STEP 1.1

/* Viewers and XML parsers choke on longer paths. */
#define MOST_IN_PATH 4000

void hs_vector_line_to(cairo_t *cr, double x, double y)
{
    cairo_user_to_device(cr, &x, &y);
    x = round(16 * x) / 16;
    y = round(16 * y) / 16;
    cairo_device_to_user(cr, &x, &y);
    cairo_line_to(cr, x, y);
}

static int compare_styles(const void *a, const void *b)
{
    const HsStroke *first = a, *second = b;
    if (first->pass != second->pass)
        return first->pass - second->pass;
    if (first->width != second->width)
        return first->width < second->width ? -1 : 1;
    if (first->round != second->round)
        return first->round - second->round;
    return memcmp(&first->ink, &second->ink, sizeof(HsRgba8));
}

/* Whether the surface is in front at all the pixels around the middle of a stroke. */
static bool is_hidden(const HsStroke *stroke, const HsRaster *raster)
{
    const int x = (int)((stroke->x[0] + stroke->x[1]) / 2) - raster->left;
    const int y = (int)((stroke->y[0] + stroke->y[1]) / 2) - raster->top;
    if (x < 1 || x >= raster->width - 1 || y < 1 || y >= raster->height - 1)
        return false;
    const float depth = (stroke->depth[0] + stroke->depth[1]) / 2 + HS_DEPTH_SLACK;
    for (int i = 0; i < 9; i++) {
        if (depth >= raster->depth[(size_t)(y + i / 3 - 1) * raster->width + x + i % 3 - 1])
            return false;
    }
    return true;
}

static void stroke_path(cairo_t *cr, const HsStroke *style)
{
    hs_rgba_set_source(cr, hs_rgba8_colour(style->ink));
    cairo_set_line_width(cr, style->width);
    cairo_set_line_cap(cr, style->round ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_stroke(cr);
}

void hs_vector_strokes(HsDisplayList *list, const HsRaster *raster, double thinnest, cairo_t *cr)
{
    GArray *strokes = list->strokes;
    for (guint i = 0; i < strokes->len; i++) {
        HsStroke *stroke = &g_array_index(strokes, HsStroke, i);
        const double steps = round(log(stroke->width / thinnest + 1e-9) / log(WIDTH_STEP));
        const double width = thinnest * pow(WIDTH_STEP, steps);
        stroke->width = (float)fmax(width, thinnest);
        stroke->ink.alpha = (uint8_t)(stroke->ink.alpha * fmin(width / thinnest, 1));
    }
    g_array_sort(strokes, compare_styles); /* stable, so the pieces of an arc stay in a row */

    const HsStroke *last = NULL;
    int count = 0;
    for (guint i = 0; i < strokes->len; i++) {
        const HsStroke *stroke = &g_array_index(strokes, HsStroke, i);
        if (stroke->ink.alpha < 4 || is_hidden(stroke, raster))
            continue;
        if (last && (compare_styles(last, stroke) != 0 || count >= MOST_IN_PATH)) {
            stroke_path(cr, last);
            count = 0;
        }
        if (count++ == 0 || last->x[1] != stroke->x[0] || last->y[1] != stroke->y[0]) {
            cairo_new_sub_path(cr);
            hs_vector_line_to(cr, stroke->x[0], stroke->y[0]);
        }
        hs_vector_line_to(cr, stroke->x[1], stroke->y[1]);
        last = stroke;
    }
    if (last)
        stroke_path(cr, last);
}
