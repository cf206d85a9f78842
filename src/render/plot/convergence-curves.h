/* What a convergence plot shows, apart from where. */
#pragma once

#include "render/plot/convergence.h"
#include "render/plot/guides.h"

typedef struct {
    GPtrArray *series;       /* HsSeries, none of them empty */
    GArray *slopes;          /* HsSlope */
    char *x_title, *y_title; /* markup */
    const char *title;       /* borrowed, nullable and plain */
    bool linear;             /* the y axis, from zero */
    const char *absence;     /* why there is no series */
    int current_run, current_step;
} HsCurves;

HsCurves hs_convergence_curves(const HsConvergence *plot);
void hs_curves_clear(HsCurves *curves);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsCurves, hs_curves_clear)
