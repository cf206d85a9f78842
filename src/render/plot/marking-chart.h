/* The sorted indicators, with the threshold that marks the first of them. */
#pragma once

#include "adapt/marking.h"
#include "render/plot/chart.h"

typedef struct {
    const HsRanking *ranking; /* borrowed; NULL draws empty axes */
    HsMarking marking;
    double xi;
    int32_t n_marked; /* from hs_ranking_count */
} HsMarkingChart;

/* Draws into (0, 0) to (width, height), in a time that does not grow with the triangles. */
void hs_marking_chart_draw(const HsMarkingChart *chart, cairo_t *cr, const HsChartStyle *style,
                           double width, double height);

/* The ξ, in hundredths from 0.01 to 0.99, that puts the threshold line at `y`: for dragging it. */
double hs_marking_chart_xi_at(const HsMarkingChart *chart, const HsChartStyle *style, double width,
                              double height, double y);

/* "9 of 144 triangles carry 51% of the squared estimate". Free with g_free. */
char *hs_marking_chart_summary(const HsMarkingChart *chart);
