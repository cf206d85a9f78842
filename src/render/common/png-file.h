/* PNG files that record their resolution. */
#pragma once

#include <cairo.h>
#include <stdint.h>

#include "base/progress.h"

/* Writes an ARGB32 or RGB24 image atomically, with an alpha channel only if `transparent`. */
bool hs_png_write(const char *path, cairo_surface_t *image, double dpi, bool transparent,
                  const HsProgress *progress, GError **error);

/* A row of such an image, flushed, as bytes of red, green, blue and alpha, not premultiplied. */
void hs_image_read_row(cairo_surface_t *image, int y, uint8_t *rgba);
