/* A figure or a plot laid out on its page, ready to be written or previewed. */
#pragma once

#include "render/common/page.h"
#include "render/export/options.h"
#include "render/globe/figure.h"

/* Borrows the scene or the plot. */
typedef struct {
    HsPage page;
    HsFigure figure;
    const HsConvergence *plot; /* NULL for a figure */
    HsChartStyle style;
    char *title;
    HsStep *marked; /* holds the marks that `mark_last` asked for */
} HsSheet;

void hs_sheet_free(HsSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSheet, hs_sheet_free)

/* The page's width and resolution, and its height if the options fix it, or else 0. Fails with
 * HS_ERROR_USAGE if they contradict each other or leave no room for text of their size. */
bool hs_sheet_page(const HsExportOptions *options, HsPage *page, GError **error);

/* The field that a figure of the step shows: the view's, or the mesh in print or before the solve.
 */
HsFieldKind hs_sheet_field(const HsExportOptions *options, const HsStep *step);

HsSheet *hs_sheet_new_figure(const HsExportOptions *options, const HsScene *scene, GError **error);
HsSheet *hs_sheet_new_plot(const HsExportOptions *options, const HsConvergence *plot,
                           GError **error);

/* The plot of one or more runs that the options ask for. */
HsConvergence *hs_sheet_convergence(const HsExportOptions *options, const HsRun *const *runs,
                                    int n_runs);

/* As hs_page_render and hs_page_write. */
cairo_surface_t *hs_sheet_render(const HsSheet *sheet, const HsProgress *progress, GError **error);
bool hs_sheet_write(const HsSheet *sheet, const char *path, const HsProgress *progress,
                    GError **error);
