/* The colours of a picture. */
#pragma once

#include "render/common/projection.h"
#include "render/globe/picture.h"

#define HS_PALETTE_SIZE 2048

/* Not premultiplied. */
typedef struct {
    uint8_t red, green, blue, alpha;
} HsRgba8;

typedef struct {
    /* By position on the colour bar. With no field, the position is the part of the surface under
     * lines that are too dense to draw. */
    HsRgba8 fills[HS_PALETTE_SIZE];
    bool plain;     /* no field */
    int dark_below; /* lines over fills of a lower luma are drawn pale */

    HsRgba line, outline; /* of the sphere */
    HsRgba rim;           /* of a screen */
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

/* From 0 to 255. */
static inline int hs_rgba8_luma(HsRgba8 ink)
{
    return (77 * ink.red + 150 * ink.green + 29 * ink.blue) >> 8;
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

/* `ink`, or a pale one if the fill at this position is too dark for it. */
HsRgba8 hs_palette_legible(const HsPalette *palette, HsRgba8 ink, float position);

/* What a colour turns to with no light: a deep blue, since black would make pale colours muddy. */
#define HS_SHADOW 0x08143c

/* Without relief, the globe is shaded as by a radial gradient: 0 at this focus, in radii with y
 * upward, and 1 on the outline. */
#define HS_LIGHT_X (-0.34)
#define HS_LIGHT_Y 0.42

/* The light at s along that gradient. */
static inline double hs_light_along(double s)
{
    const double square = s * s;
    return 1 - square * (0.09 + 0.19 * square * square);
}

bool hs_ball_is_shaded(const HsPicture *picture);

/* That light at (x, y). */
double hs_ball_light(const HsProjection *projection, double x, double y);
