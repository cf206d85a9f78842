#include "render/common/colour-map.h"

#include <glib.h>
#include <math.h>

#define N_STOPS 21

/* Viridis, inferno and cividis are sampled from matplotlib's tables. Blue-red follows ColorBrewer's
 * RdBu, in equal steps of CIE lightness from 28 to 97 and back. Their authors and terms are in
 * docs/licences.md. */
static const uint32_t stops[HS_N_COLOUR_MAPS][N_STOPS] = {
    [HS_COLOUR_MAP_VIRIDIS] = {0x440154, 0x481466, 0x482575, 0x463480, 0x414487, 0x3b528b,
                               0x345f8d, 0x2f6c8e, 0x2a788e, 0x25848e, 0x21908c, 0x1e9c89,
                               0x22a884, 0x2fb47c, 0x43bf71, 0x5dc963, 0x7ad151, 0x9ad93d,
                               0xbcdf27, 0xdde318, 0xfde725},
    [HS_COLOUR_MAP_INFERNO] = {0x000004, 0x07051d, 0x170b3b, 0x2c0b57, 0x420a68, 0x57106d,
                               0x6b176e, 0x7f1f6c, 0x932667, 0xa82d5f, 0xbb3755, 0xcd4248,
                               0xdd513a, 0xe9622a, 0xf3771a, 0xf98d0a, 0xfca50a, 0xfbbd23,
                               0xf6d644, 0xf1ee72, 0xfcffa4},
    [HS_COLOUR_MAP_CIVIDIS] = {0x00224e, 0x002b64, 0x0a3470, 0x253d6e, 0x35456c, 0x434e6c,
                               0x4f576c, 0x5b606e, 0x666970, 0x717274, 0x7c7b78, 0x888578,
                               0x948e77, 0xa19875, 0xaea271, 0xbbad6c, 0xc8b866, 0xd6c35d,
                               0xe4ce52, 0xf3da43, 0xfee838},
    [HS_COLOUR_MAP_BLUE_RED] = {0x0f427a, 0x175392, 0x2064aa, 0x2f78b5, 0x3e8cc0, 0x57a0ca,
                                0x73b2d3, 0x90c4dd, 0xb2d5e7, 0xd4e6f0, 0xf7f7f7, 0xfdddcb,
                                0xf9c5ab, 0xf5ab8a, 0xec9374, 0xe27b62, 0xd7614e, 0xc94741,
                                0xbb2933, 0xa31329, 0x860a24},
};

HsRgba hs_colour_from_hex(uint32_t rgb, double alpha)
{
    return (HsRgba){(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, alpha};
}

HsRgba hs_colour_mix(HsRgba a, HsRgba b, double t)
{
    return (HsRgba){a.red + t * (b.red - a.red), a.green + t * (b.green - a.green),
                    a.blue + t * (b.blue - a.blue), a.alpha + t * (b.alpha - a.alpha)};
}

HsRgba hs_colour_map_at(HsColourMap map, double t)
{
    t = fmin(fmax(t, 0), 1);
    if (map == HS_COLOUR_MAP_GREY)
        return hs_colour_mix(hs_colour_from_hex(0x262626, 1), hs_colour_from_hex(0xf7f7f7, 1), t);

    const uint32_t *colours = stops[map == HS_COLOUR_MAP_AUTO ? HS_COLOUR_MAP_VIRIDIS : map];
    const double place = t * (N_STOPS - 1);
    const int i = MIN((int)place, N_STOPS - 2);
    return hs_colour_mix(hs_colour_from_hex(colours[i], 1), hs_colour_from_hex(colours[i + 1], 1),
                         place - i);
}

HsRgba hs_colour_map_accent(HsColourMap map)
{
    static const uint32_t accents[HS_N_COLOUR_MAPS] = {
        [HS_COLOUR_MAP_AUTO] = 0xff7a1a,     [HS_COLOUR_MAP_VIRIDIS] = 0xff3d5e,
        [HS_COLOUR_MAP_INFERNO] = 0x19c8f0,  [HS_COLOUR_MAP_CIVIDIS] = 0xff3d5e,
        [HS_COLOUR_MAP_BLUE_RED] = 0xffc812, [HS_COLOUR_MAP_GREY] = 0xff7a1a,
    };
    return hs_colour_from_hex(accents[map], 1);
}
