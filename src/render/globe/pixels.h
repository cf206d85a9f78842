/* The software renderer, for images and for a window with no GL. */
#pragma once

#include "render/globe/display-list.h"

/* Paints a display list over its projection's box. The user units of `cr` are the display list's
 * pixels. `smooth` takes four samples a pixel, for colours that jump where no line hides it. */
void hs_pixels_draw(const HsDisplayList *list, const HsPalette *palette, bool smooth, cairo_t *cr,
                    const HsProgress *progress);
