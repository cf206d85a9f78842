/* A page: one drawing, written as PNG, PDF or SVG, or kept as an image. */
#pragma once

#include <cairo.h>

#include "base/progress.h"

#define HS_POINTS_PER_MM (72 / 25.4)
#define HS_MAX_PAGE_PIXELS 20000 /* along one side */

typedef enum {
    HS_PAGE_PNG,
    HS_PAGE_PDF,
    HS_PAGE_SVG,
} HsPageFormat;

typedef struct {
    double width, height; /* in points, the units of the drawing */
    double dpi;           /* of an image */
    bool transparent;     /* or else white */
} HsPage;

/* Draws into (0, 0) to (page->width, page->height), over the background. On an image the matrix of
 * `cr` gives the pixels to a point; hs_page_is_vector tells the other case. */
typedef bool (*HsPageDraw)(cairo_t *cr, const HsPage *page, const void *data,
                           const HsProgress *progress, GError **error);

/* Whether `cr` draws on a PDF or SVG page. */
bool hs_page_is_vector(cairo_t *cr);

/* By the extension, in any case. False if it is none of the three. */
bool hs_page_format_of(const char *path, HsPageFormat *format);

/* The size of the page's image. */
void hs_page_pixels(const HsPage *page, int *width, int *height);

/* Refuses an image past the limit or the memory with HS_ERROR_LIMIT. */
bool hs_page_check_image(const HsPage *page, GError **error);

/* An ARGB32 image, if that check allows it. Release it with cairo_surface_destroy. */
cairo_surface_t *hs_page_render(const HsPage *page, HsPageDraw draw, const void *data,
                                const HsProgress *progress, GError **error);

/* The text of an SVG file, or NULL. Free with g_free. */
char *hs_page_svg(const HsPage *page, HsPageDraw draw, const void *data, const HsProgress *progress,
                  GError **error);

/* Writes atomically, in the format of the extension. */
bool hs_page_write(const char *path, const HsPage *page, HsPageDraw draw, const void *data,
                   const HsProgress *progress, GError **error);
