/* The numbers on the graticule. */
#pragma once

#include "render/globe/picture.h"

/* Over a picture in (0, 0) to (width, height), if it has a graticule. `family` is nullable. */
void hs_degrees_draw(const HsPicture *picture, cairo_t *cr, double width, double height,
                     double font_size, const char *family);
