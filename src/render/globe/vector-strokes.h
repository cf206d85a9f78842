/* The strokes of a display list as a few long paths. */
#pragma once

#include "render/globe/raster.h"

/* Reorders the strokes. Those behind the surface of `raster` are left out. A stroke under
 * `thinnest` is drawn that wide and fainter, since viewers and printers would thicken it. */
void hs_vector_strokes(HsDisplayList *list, const HsRaster *raster, double thinnest, cairo_t *cr);

/* As cairo_line_to, rounded to 1/16 of a point: SVG then needs fewer digits. */
void hs_vector_line_to(cairo_t *cr, double x, double y);
