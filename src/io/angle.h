/* One angle as people write it: 70W, S 30.5°, 12°30'15"N, 12d30m, -12:30:15. */
#pragma once

#include "base/span.h"

typedef struct {
    double degrees;  /* negative to the west and south */
    char hemisphere; /* 'N', 'S', 'E' or 'W', or 0 if none is written */
} HsAngle;

/* The whole of the text, which may be a plain number. Either decimal mark will do. */
bool hs_angle_parse(HsSpan text, HsAngle *angle);

/* The letter of a hemisphere that stands alone, as a capital; or 0. */
char hs_hemisphere_parse(HsSpan text);

/* 0 for that of a longitude, 1 for that of a latitude, −1 for none. */
static inline int hs_hemisphere_axis(char hemisphere)
{
    return !hemisphere ? -1 : hemisphere == 'N' || hemisphere == 'S';
}

static inline double hs_hemisphere_sign(char hemisphere)
{
    return hemisphere == 'S' || hemisphere == 'W' ? -1 : 1;
}
