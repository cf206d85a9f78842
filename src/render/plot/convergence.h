/* The log-log plot of the error and the estimators, or that of the effectivity or the iterations.
 */
#pragma once

#include "adapt/study.h"
#include "render/plot/chart.h"

typedef enum {
    HS_ABSCISSA_UNKNOWNS,
    HS_ABSCISSA_TIME,
    HS_ABSCISSA_CUMULATIVE, /* the unknowns of this step and all before it */
} HsAbscissa;

typedef enum {
    HS_ORDINATE_ERROR,
    HS_ORDINATE_EFFECTIVITY,
    HS_ORDINATE_ITERATIONS,
} HsOrdinate;

#define HS_LABEL_SIZE 512

/* Plain data; all zero is the usual plot. The texts are plain, and empty for the automatic ones. */
typedef struct {
    HsAbscissa abscissa;
    HsOrdinate ordinate;
    bool relative; /* the relative error, and the estimators over ‖u_h‖ */
    bool no_slopes, no_guides;
    char x_label[HS_LABEL_SIZE], y_label[HS_LABEL_SIZE];
    char legend[HS_LABEL_SIZE]; /* a line for each entry */
} HsPlotOptions;

/* Holds the numbers and settings, and no step. Cheap: make a new one when a run changes. */
typedef struct HsConvergence HsConvergence;

HsConvergence *hs_convergence_new(const HsPlotOptions *options);
void hs_convergence_free(HsConvergence *plot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsConvergence, hs_convergence_free)

/* One run alone shows its error, or else the extrapolated one, and its estimators. Of several, each
 * shows its error, or without one its estimate, under its `label`: plain text, or NULL to name it
 * by strategy and degree. Runs are numbered from 0 in the order of adding, and keep their colour
 * even if empty. Where a run breaks, so do its curves, and each stretch has its own name and fitted
 * rate. */
void hs_convergence_add_run(HsConvergence *plot, const HsRun *run, const char *label);

/* Each of its runs, under its title if there are several. */
void hs_convergence_add_study(HsConvergence *plot, const HsStudy *study);

/* Points from elsewhere, such as published ones: hollow, in the colour and shape of run `like`. */
void hs_convergence_add_points(HsConvergence *plot, const char *label, int like, int n,
                               const double *x, const double *y);

/* Plain text above the plot; NULL for none. */
void hs_convergence_set_title(HsConvergence *plot, const char *title);

/* Highlights a step of a run; −1 for none. */
void hs_convergence_set_current(HsConvergence *plot, int run, int step);

/* Draws into (0, 0) to (width, height). */
void hs_convergence_draw(const HsConvergence *plot, cairo_t *cr, const HsChartStyle *style,
                         double width, double height);

typedef struct {
    double x, y;
    int run, step;
} HsPlotPoint;

/* Of HsPlotPoint: where the steps are drawn at this style and size, once for each curve. */
GArray *hs_convergence_points(const HsConvergence *plot, const HsChartStyle *style, double width,
                              double height);

/* The step drawn nearest to (x, y) at this style and size. False if none is near. */
bool hs_convergence_hit(const HsConvergence *plot, const HsChartStyle *style, double width,
                        double height, double x, double y, int *run, int *step);

/* The colour of a run among several, for labels elsewhere that should match its curve. */
HsRgba hs_convergence_run_colour(const HsChartStyle *style, int run);
