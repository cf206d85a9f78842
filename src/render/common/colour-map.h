/* Colour maps, all perceptually ordered and safe for the colour-blind. */
#pragma once

#include <stdint.h>

#include "render/common/text.h"

typedef enum {
    HS_COLOUR_MAP_AUTO, /* blue-red for a signed field, otherwise viridis */
    HS_COLOUR_MAP_VIRIDIS,
    HS_COLOUR_MAP_INFERNO,
    HS_COLOUR_MAP_CIVIDIS,
    HS_COLOUR_MAP_BLUE_RED, /* diverging */
    HS_COLOUR_MAP_GREY,
    HS_N_COLOUR_MAPS,
} HsColourMap;

/* The colour at t from 0 to 1. */
HsRgba hs_colour_map_at(HsColourMap map, double t);

/* A colour that the map does not hold, for marked triangles. */
HsRgba hs_colour_map_accent(HsColourMap map);

/* From 0xRRGGBB. */
HsRgba hs_colour_from_hex(uint32_t rgb, double alpha);

/* (1 − t) a + t b */
HsRgba hs_colour_mix(HsRgba a, HsRgba b, double t);
