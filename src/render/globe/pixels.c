#include "render/globe/pixels.h"

#include "render/globe/raster.h"

/* Rows that one thread renders at a time, and pixels that are held at a time. */
#define BAND_ROWS 32
#define SLAB_PIXELS (4 << 20)

/* Colours are cairo's: premultiplied ARGB in a word. */
static uint32_t opaque(HsRgba8 ink)
{
    return 0xff000000U | (uint32_t)ink.red << 16 | (uint32_t)ink.green << 8 | ink.blue;
}

/* The part f / 256 of `above` over `below`, rounded once so that no channel overflows. */
static inline uint32_t blend(uint32_t below, uint32_t above, uint32_t f)
{
    const uint32_t even = (below & 0xff00ff) * (256 - f) + (above & 0xff00ff) * f;
    const uint32_t odd = (below >> 8 & 0xff00ff) * (256 - f) + (above >> 8 & 0xff00ff) * f;
    return ((even + 0x800080) >> 8 & 0xff00ff) | ((odd + 0x800080) & 0xff00ff00);
}

static void tint(const HsRaster *raster, uint8_t which, HsRgba colour, uint32_t *pixels)
{
    const HsRgba8 ink = hs_rgba8(colour);
    const size_t n = (size_t)raster->width * raster->height;
    for (size_t i = 0; i < n; i++) {
        if (raster->tints[i] & which && pixels[i])
            pixels[i] = blend(pixels[i], opaque(ink), ink.alpha);
    }
}

/* `fills` is the palette in cairo's form. */
static void shade(const HsRaster *raster, const uint32_t *fills, uint32_t *restrict pixels)
{
    const float *depth = raster->depth, *position = raster->position, *light = raster->light;
    const size_t n = (size_t)raster->width * raster->height;
    for (size_t i = 0; i < n; i++) {
        pixels[i] = depth[i] > -INFINITY
                        ? blend(0xff000000U | HS_SHADOW, fills[hs_palette_index(position[i])],
                                (uint32_t)(int)(256 * light[i] + 0.5F))
                        : 0;
    }
}

/* A stroke in the pixels of a raster. */
typedef struct {
    float x, y;   /* of its start */
    float ax, ay; /* its direction */
    float length;
    float reach;    /* from its axis, to where the coverage ends */
    float strength; /* of full coverage, out of 256 */
    float depth, slope;
    uint32_t colour;
    bool round;
} Line;

static void draw_row(const HsRaster *raster, Line line, int row, int from, int to,
                     uint32_t *restrict pixels)
{
    const float *depths = raster->depth + (size_t)row * raster->width;
    const float x = (float)from + 0.5F - line.x, y = (float)row + 0.5F - line.y;
    float along = x * line.ax + y * line.ay, across = x * line.ay - y * line.ax;
    pixels += (size_t)row * raster->width;

    /* Closes the wedge between two pieces of a wide arc. */
    const float overlap = 0.03F * (line.reach - 1);
    for (int column = from; column < to; column++, along += line.ax, across += line.ay) {
        float away = fabsf(across);
        if (along < -overlap || along > line.length + overlap) {
            if (!line.round)
                continue;
            const float beyond = along < 0 ? along : along - line.length;
            away = sqrtf(beyond * beyond + across * across);
        }
        if (line.depth + line.slope * along < depths[column])
            continue;
        float coverage = line.reach - away;
        coverage = coverage < 1 ? coverage : 1;
        coverage = coverage > 0 ? coverage : 0;
        pixels[column] =
            blend(pixels[column], line.colour, (uint32_t)(int)(line.strength * coverage + 0.5F));
    }
}

static void draw_stroke(const HsRaster *raster, const HsStroke *stroke, uint32_t *pixels)
{
    const float k = raster->fineness, width = MAX(k * stroke->width, 1), reach = width / 2 + 0.5F;
    const float x = k * stroke->x[0] - (float)raster->left, dx = k * (stroke->x[1] - stroke->x[0]);
    const float y = k * stroke->y[0] - (float)raster->top, dy = k * (stroke->y[1] - stroke->y[0]);
    const float length = sqrtf(dx * dx + dy * dy), inverse = length > 1e-4F ? 1 / length : 0;
    const Line line = {
        x,
        y,
        inverse > 0 ? dx * inverse : 1,
        dy * inverse,
        length,
        reach,
        .strength = (float)stroke->ink.alpha * (256.0F / 255) * k * stroke->width / width,
        .depth = stroke->depth[0] + (float)HS_DEPTH_SLACK,
        .slope = (stroke->depth[1] - stroke->depth[0]) / MAX(length, reach),
        .colour = opaque(stroke->ink),
        .round = stroke->round,
    };

    /* A row meets the stroke within `half` of its axis, and inside its bounds. */
    const bool level = fabsf(line.ay) < 1e-3F;
    const float run = level ? 0 : line.ax / line.ay,
                half = level ? INFINITY : reach / fabsf(line.ay);
    const float left = x + MIN(dx, 0) - reach, right = x + MAX(dx, 0) + reach;
    const int bottom = hs_first_pixel(y + MAX(dy, 0) + reach, raster->height);
    for (int row = hs_first_pixel(y + MIN(dy, 0) - reach, raster->height); row < bottom; row++) {
        const float axis = x + ((float)row + 0.5F - y) * run;
        draw_row(raster, line, row, hs_first_pixel(MAX(left, axis - half), raster->width),
                 hs_first_pixel(MIN(right, axis + half), raster->width), pixels);
    }
}

static void draw_band(HsRaster *raster, const HsDisplayList *list, const HsPalette *palette,
                      const uint32_t *fills, uint32_t *pixels)
{
    hs_raster_fill(raster, list);
    shade(raster, fills, pixels);
    if (raster->all_tints & HS_RASTER_MARKED)
        tint(raster, HS_RASTER_MARKED, palette->mark_fill, pixels);
    if (raster->all_tints & HS_RASTER_HOVERED)
        tint(raster, HS_RASTER_HOVERED, palette->hover_fill, pixels);

    const float top = (float)raster->top / raster->fineness - 1;
    const float bottom = (float)(raster->top + raster->height) / raster->fineness + 1;
    for (guint i = 0; i < list->strokes->len; i++) {
        const HsStroke *stroke = &g_array_index(list->strokes, HsStroke, i);
        const float a = stroke->y[0], b = stroke->y[1];
        if ((MAX(a, b) + stroke->width >= top) & (MIN(a, b) - stroke->width <= bottom))
            draw_stroke(raster, stroke, pixels);
    }
}

static void halve(const uint32_t *fine, int width, int height, uint32_t *pixels)
{
    for (int y = 0; y < height; y++) {
        const uint32_t *upper = fine + (size_t)4 * y * width, *lower = upper + 2 * width;
        for (int x = 0; x < width; x++) {
            *pixels++ = blend(blend(upper[2 * x], upper[2 * x + 1], 128),
                              blend(lower[2 * x], lower[2 * x + 1], 128), 128);
        }
    }
}

/* Fills an image whose first pixel is (left, top) of the display list. */
static void draw_slab(const HsDisplayList *list, const HsPalette *palette, int fineness, int left,
                      int top, cairo_surface_t *image, const HsProgress *progress)
{
    const int width = cairo_image_surface_get_width(image);
    const int height = cairo_image_surface_get_height(image);
    uint32_t *all = (uint32_t *)(void *)cairo_image_surface_get_data(image);
    uint32_t fills[HS_PALETTE_SIZE];
    for (int i = 0; i < HS_PALETTE_SIZE; i++)
        fills[i] = opaque(palette->fills[i]);
#pragma omp parallel
    {
        g_autofree HsRaster *raster = hs_raster_new(fineness * width, fineness * BAND_ROWS);
        g_autofree uint32_t *fine = g_new(uint32_t, (size_t)raster->width * raster->height);
        raster->fineness = (float)fineness;
        raster->left = fineness * left;
#pragma omp for schedule(dynamic)
        for (int row = 0; row < height; row += BAND_ROWS) {
            if (!hs_progress_check(progress, NULL))
                continue;
            const int rows = MIN(BAND_ROWS, height - row);
            uint32_t *band = all + (size_t)row * width, *pixels = fineness > 1 ? fine : band;
            raster->top = fineness * (top + row);
            raster->height = fineness * rows;
            draw_band(raster, list, palette, fills, pixels);
            if (fineness > 1)
                halve(fine, width, rows, band);
        }
    }
    cairo_surface_mark_dirty(image);
}

void hs_pixels_draw(const HsDisplayList *list, const HsPalette *palette, bool smooth, cairo_t *cr,
                    const HsProgress *progress)
{
    /* Only the part of the box that the sphere, its relief and its markers can reach. */
    const HsProjection *projection = &list->projection;
    double across, down;
    hs_projection_outline(projection, &across, &down);
    const int left = (int)round(fmax(projection->box.left, projection->x - 1.1 * across - 16));
    const int right = (int)round(fmin(projection->box.right, projection->x + 1.1 * across + 16));
    const int bottom = (int)round(fmin(projection->box.bottom, projection->y + 1.1 * down + 16));
    const int rows = MAX(BAND_ROWS, SLAB_PIXELS / MAX(right - left, 1));

    for (int top = (int)round(fmax(projection->box.top, projection->y - 1.1 * down - 16));
         top < bottom && left < right &&
         hs_progress_update(progress, "Drawing", (double)top / bottom);
         top += rows) {
        cairo_surface_t *image =
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, right - left, MIN(rows, bottom - top));
        if (cairo_surface_status(image) == CAIRO_STATUS_SUCCESS)
            draw_slab(list, palette, smooth ? 2 : 1, left, top, image, progress);

        /* An image that could not be made passes its error on to `cr`. */
        cairo_set_source_surface(cr, image, left, top);
        cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
        cairo_paint(cr);
        cairo_surface_destroy(image);
    }
}
