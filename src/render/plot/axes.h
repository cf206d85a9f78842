/* The frame of a chart: its colours, scales, grid and labels. */
#pragma once

#include "render/common/ticks.h"
#include "render/plot/chart.h"

typedef struct {
    double x, y, width, height;
} HsChartBox;

typedef struct {
    double low, high;
    bool log;
    HsTicks ticks;
    const char *title; /* nullable markup, borrowed */
} HsAxis;

typedef struct {
    HsChartBox box; /* where the data go */
    HsAxis x, y;
} HsAxes;

/* Black, or white on a dark background. */
HsRgba hs_chart_ink(const HsChartStyle *style, double alpha);

/* The colour of a series. Neighbours differ under every kind of colour blindness. */
HsRgba hs_chart_colour(const HsChartStyle *style, int index);

/* Markup in the chart's font and ink. */
HsTextStyle hs_chart_text(const HsChartStyle *style, double anchor_x, double anchor_y);

/* Strokes the path with a width in ems. `dashes` is a nullable list of ems that ends in 0. */
void hs_chart_stroke(cairo_t *cr, const HsChartStyle *style, HsRgba colour, double width,
                     const double *dashes);

/* The height that the ticks and the title of the x axis take. */
double hs_axes_foot(const HsAxes *axes, const HsChartStyle *style);

/* Sets the box so that it and the labels fill `room`. The y axis has its ticks already. */
void hs_axes_fit(HsAxes *axes, const HsChartStyle *style, HsChartBox room);

double hs_axes_x(const HsAxes *axes, double value);
double hs_axes_y(const HsAxes *axes, double value);

void hs_axes_draw(const HsAxes *axes, cairo_t *cr, const HsChartStyle *style);
