/* Units of measurement, by UDUNITS-2 and in the spellings of geodesy that it lacks. */
#pragma once

typedef enum {
    HS_DIMENSION_UNKNOWN,      /* the text is not understood */
    HS_DIMENSION_ACCELERATION, /* in mGal */
    HS_DIMENSION_LENGTH,       /* in m */
    HS_DIMENSION_TIME,         /* in s */
    HS_DIMENSION_GM,           /* in m³/s² */
    HS_DIMENSION_ANGLE,        /* in degrees */
    HS_DIMENSION_NUMBER,
    HS_DIMENSION_OTHER,
} HsDimension;

typedef struct {
    HsDimension dimension;
    double size; /* in the unit named beside its dimension, or else 1 */
} HsUnit;

/* The whole of a UTF-8 text, such as "µm s⁻²" or "10^-5 m/s2". Any thread may call it. */
HsUnit hs_unit_parse(const char *text);
