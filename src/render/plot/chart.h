/* The look that the charts share. A chart paints no background. */
#pragma once

#include "render/common/text.h"

typedef struct {
    double font_size;   /* in user units; lines, markers and margins scale with it */
    const char *family; /* nullable, borrowed */
    bool dark;          /* for a dark background */
    bool print;         /* black and grey alone */
    bool page;          /* for paper: a full frame, and the legend inside where there is room */
    HsRgba accent;      /* of marked triangles, to match the sphere; all zero for the chart's own */
} HsChartStyle;
