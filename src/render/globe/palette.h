/* The colours of a picture. */
#pragma once

#include "render/common/projection.h"
#include "render/globe/measures.h"
#include "render/globe/picture.h"

/* Not premultiplied. */
typedef struct {
    uint8_t red, green, blue, alpha;
} HsRgba8;

typedef struct {
    /* By position on the colour bar. With no field, the position is the part of the surface under
     * lines that are too dense to draw. */
    HsRgba8 fills[HS_PALETTE_SIZE];
    bool plain; /* no field */

    HsRgba line, outline; /* of the sphere */
    HsRgba coast;
    double coast_width;
    HsRgba rim; /* of a screen */
    HsRgba mark_fill, mark_line, hover_fill;
    HsRgba marked_cut, closure_cut;
} HsPalette;

void hs_palette_init(HsPalette *palette, const HsPicture *picture);

static inline HsRgba8 hs_rgba8(HsRgba c)
{
    return (HsRgba8){(uint8_t)(255.999 * c.red), (uint8_t)(255.999 * c.green),
                     (uint8_t)(255.999 * c.blue), (uint8_t)(255.999 * c.alpha)};
}

static inline HsRgba hs_rgba8_colour(HsRgba8 ink)
{
    return (HsRgba){ink.red / 255.0, ink.green / 255.0, ink.blue / 255.0, ink.alpha / 255.0};
}

/* From 0 at `from` to 1 at `to`, with level ends. */
static inline double hs_smooth_step(double from, double to, double x)
{
    const double t = CLAMP((x - from) / (to - from), 0, 1);
    return t * t * (3 - 2 * t);
}

static inline int hs_palette_index(float position)
{
    const int i = (int)(position * HS_PALETTE_SIZE), above_zero = MAX(i, 0);
    return MIN(above_zero, HS_PALETTE_SIZE - 1);
}

static inline HsRgba8 hs_palette_fill(const HsPalette *palette, float position)
{
    return palette->fills[hs_palette_index(position)];
}

/* How much of its glint a line needs over this position, from 0 to 1. */
double hs_palette_darkness(const HsPalette *palette, float position);

/* What a colour turns to with no light: a deep blue, since black would make pale colours muddy. */
#define HS_SHADOW 0x08143c

bool hs_ball_is_shaded(const HsPicture *picture);

/* HS_LIGHT_ALONG at (x, y). */
double hs_ball_light(const HsProjection *projection, double x, double y);
