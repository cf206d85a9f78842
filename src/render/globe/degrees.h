/* The numbers on the graticule. */
#pragma once

#include "render/globe/picture.h"

/* Between its lines, in degrees. */
static inline int hs_degrees_spacing(const HsCamera *camera)
{
    return camera->zoom < 2.5 ? 30 : camera->zoom < 8 ? 10 : 5;
}

/* Over a picture in (0, 0) to (width, height), if it has a graticule. `family` is nullable. */
void hs_degrees_draw(const HsPicture *picture, cairo_t *cr, double width, double height,
                     double font_size, const char *family);
