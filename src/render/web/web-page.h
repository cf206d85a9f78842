/* A run or a study as one HTML file that needs nothing else: page.html with its style, its scripts,
 * the shaders and the tables of every step. */
#pragma once

#include "render/common/view.h"
#include "render/plot/convergence.h"

/* The steps that a page holds take no more than this before they are compressed. */
#define HS_WEB_PAGE_MEGABYTES 24

/* All is borrowed. */
typedef struct {
    const HsStudy *study;
    int step; /* of its lead run, to open at; −1 for the last */
    HsView view;
    const char *title;     /* plain text; NULL for the problem's */
    const char *bar_label; /* of the solution; nullable */
    const HsPlotOptions *chart;
    double frame_seconds;
    cairo_surface_t *poster; /* for a browser without WebGL */
} HsWebPage;

/* The view as a page can show it: the globe, with the indicators of a step or else the solution. */
HsView hs_web_page_view(const HsView *view, const HsStep *step);

/* The solved steps that fit, from the start of each run, for the caller to free. Sets the nullable
 * `note` to a sentence, to be freed with g_free, if any are left out. Fails with HS_ERROR_USAGE if
 * none is solved, and with HS_ERROR_LIMIT if not even the first fit. */
HsStudy *hs_web_page_cut(const HsStudy *study, char **note, GError **error);

/* Writes atomically. The study is one that hs_web_page_cut gave, with its nullable note. */
bool hs_web_page_write(const char *path, const HsWebPage *page, const char *note,
                       const HsProgress *progress, GError **error);
