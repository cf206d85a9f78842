/* Figures and a plot as the panels of one page, lettered, on one colour bar. One alone has the page
 * to itself. */
#pragma once

#include "render/export/options.h"
#include "render/globe/figure.h"

/* All borrowed, and plain text. */
typedef struct {
    int n_figures;
    HsFigure figures[HS_MAX_PANELS];     /* alike but for their scenes and marks */
    const char *captions[HS_MAX_PANELS]; /* of up to three lines */
    int columns;                         /* 0 for the best */
    const HsConvergence *plot;           /* nullable */
    HsChartStyle style;
} HsMontage;

/* The height that wastes no room at this width. Both are in points. */
double hs_montage_height(const HsMontage *montage, double width);

/* Draws into (0, 0) to (width, height), and paints no background. */
void hs_montage_draw(const HsMontage *montage, cairo_t *cr, double width, double height,
                     const HsProgress *progress);
