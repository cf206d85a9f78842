/* The facets of a display list, sampled at the centres of a block of pixels. */
#pragma once

#include "render/globe/display-list.h"

enum {
    HS_RASTER_MARKED = 1,
    HS_RASTER_HOVERED = 2,
};

typedef struct {
    int left, top, width, height; /* in its own pixels */
    float fineness;               /* its pixels to one of the display list */

    /* Row by row, as in HsCorner. Off the surface the depth is −∞, and the others are not set. */
    float *depth, *position, *light;
    uint8_t *tints;
    uint8_t all_tints; /* that any pixel may have */
} HsRaster;

/* The first pixel, from 0 to `count`, whose centre is at or past a coordinate. */
static inline int hs_first_pixel(float coordinate, int count)
{
    const float last = (float)count, centred = coordinate - 0.5F;
    const float above_zero = centred > 0 ? centred : 0,
                inside = above_zero < last ? above_zero : last;
    return (int)inside + ((float)(int)inside < inside);
}

/* With room for any block of as many pixels. Free with g_free. */
HsRaster *hs_raster_new(int width, int height);

void hs_raster_fill(HsRaster *raster, const HsDisplayList *list);
