/* The grey lines that show a rate. */
#pragma once

#include "render/plot/series.h"

/* A piece of the line N^exponent, below the curves that should run parallel to it. */
typedef struct {
    double exponent;
    double x[2], y[2];
} HsSlope;

/* Appends to `slopes` the line N^(−k/12) for each bit k of `rates`. They lie under the series and
 * within their range, and are left out if there is no room. */
void hs_guides_place(const GPtrArray *series, gulong rates, GArray *slopes);
