/* The curves of a plot, and their legend. Colour, marker and dashes all tell curves apart, so that
 * any one of the three is enough. */
#pragma once

#include <glib.h>

#include "render/plot/axes.h"

typedef struct {
    double x, y;
    int step;    /* −1 for a point from elsewhere */
    bool joined; /* to the point before */
} HsSeriesPoint;

typedef struct {
    char *labels[2]; /* markup: in full, and for where room is short */
    int look;        /* picks the colour, the marker and the dashes */
    bool borrowed;   /* from elsewhere: hollow and dotted */
    bool estimated;  /* in place of what its look stands for: dashed */
    int run;
    GArray *points; /* HsSeriesPoint, all positive and finite */
    bool broken;    /* the last value offered was left out */
} HsSeries;

/* Takes the labels. */
HsSeries *hs_series_new(char *label, char *short_label, int look, int run);
void hs_series_free(HsSeries *series);

/* A value with no place on logarithmic axes leaves a gap. */
void hs_series_add(HsSeries *series, double x, double y, int step);

static inline const HsSeriesPoint *hs_series_point(const HsSeries *series, guint index)
{
    return &g_array_index(series->points, HsSeriesPoint, index);
}

void hs_series_draw(const HsSeries *series, const HsAxes *axes, cairo_t *cr,
                    const HsChartStyle *style);

/* Draws a step's point larger and in a halo, if the series has it. */
void hs_series_highlight(const HsSeries *series, int step, const HsAxes *axes, cairo_t *cr,
                         const HsChartStyle *style);

typedef struct {
    HsChartBox box;
    double wrap; /* the width past which an entry goes to a new row; 0 for one a row */
    bool brief;  /* the short labels */
    int rows;
} HsLegend;

/* Measures the legend of an array of HsSeries. Its corner is left at (0, 0). */
HsLegend hs_legend_measure(const GPtrArray *series, const HsChartStyle *style, double wrap,
                           bool brief);

void hs_legend_draw(const HsLegend *legend, const GPtrArray *series, cairo_t *cr,
                    const HsChartStyle *style);
