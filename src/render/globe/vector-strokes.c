#include "render/globe/vector-strokes.h"

#include <string.h>

/* Widths are rounded to powers of this, so that many strokes share a path. */
#define WIDTH_STEP 1.1

/* Viewers and XML parsers choke on longer paths. */
#define MOST_IN_PATH 4000

#define MOST_PIECES 256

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

/* Whether the surface is in front at all the pixels around a place along a stroke. */
static bool is_hidden(const HsStroke *stroke, float t, const HsRaster *raster)
{
    const int x = (int)(stroke->x[0] + t * (stroke->x[1] - stroke->x[0])) - raster->left;
    const int y = (int)(stroke->y[0] + t * (stroke->y[1] - stroke->y[0])) - raster->top;
    if (x < 1 || x >= raster->width - 1 || y < 1 || y >= raster->height - 1)
        return false;
    const float depth =
        stroke->depth[0] + t * (stroke->depth[1] - stroke->depth[0]) + HS_DEPTH_SLACK;
    for (int i = 0; i < 9; i++) {
        if (depth >= raster->depth[(size_t)(y + i / 3 - 1) * raster->width + x + i % 3 - 1])
            return false;
    }
    return true;
}

static HsStroke part_of(const HsStroke *stroke, float from, float to)
{
    HsStroke part = *stroke;
    const float ends[2] = {from, to};
    for (int i = 0; i < 2; i++) {
        part.x[i] = (1 - ends[i]) * stroke->x[0] + ends[i] * stroke->x[1];
        part.y[i] = (1 - ends[i]) * stroke->y[0] + ends[i] * stroke->y[1];
    }
    return part;
}

/* The parts of the strokes that are in sight, to a pixel. */
static GArray *visible_parts(const GArray *strokes, const HsRaster *raster)
{
    GArray *parts = g_array_sized_new(FALSE, FALSE, sizeof(HsStroke), strokes->len);
    for (guint i = 0; i < strokes->len; i++) {
        const HsStroke *stroke = &g_array_index(strokes, HsStroke, i);
        const int n =
            1 + (int)fminf(hypotf(stroke->x[1] - stroke->x[0], stroke->y[1] - stroke->y[0]),
                           MOST_PIECES);
        for (int k = 0, first = 0; k <= n; k++) {
            if (k < n && !is_hidden(stroke, ((float)k + 0.5F) / (float)n, raster))
                continue;
            if (k > first)
                g_array_append_vals(
                    parts,
                    (HsStroke[]){part_of(stroke, (float)first / (float)n, (float)k / (float)n)}, 1);
            first = k + 1;
        }
    }
    return parts;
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
    g_autoptr(GArray) strokes =
        list->lifted ? visible_parts(list->strokes, raster) : g_array_ref(list->strokes);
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
        if (stroke->ink.alpha < 4)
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
