/* A display list as paths, for PDF and SVG. */
#pragma once

#include "render/globe/display-list.h"

/* The display list has the pixels of a square of this side, but no more than so many to a point. */
#define HS_VECTOR_PIXELS 1200
#define HS_VECTOR_PIXELS_PER_POINT 5.6

/* Draws the display list that `request` gave. The user units of `cr` are its pixels. */
void hs_vector_draw(HsDisplayList *list, const HsDrawRequest *request, cairo_t *cr);
