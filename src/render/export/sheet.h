/* Figures or a plot laid out on their page, ready to be written or previewed. */
#pragma once

#include "render/common/page.h"
#include "render/export/montage.h"
#include "render/export/selection.h"

/* Borrows the scenes. */
typedef struct {
    HsPage page;
    HsMontage montage;
    HsConvergence *plot;       /* nullable */
    GPtrArray *texts, *marked; /* that the montage points into */
} HsSheet;

void hs_sheet_free(HsSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSheet, hs_sheet_free)

/* The page's width and resolution, and its height if the options fix it, or else 0. Fails with
 * HS_ERROR_USAGE if they contradict each other or leave no room for text of their size, or if the
 * font is not installed. */
bool hs_sheet_page(const HsExportOptions *options, HsPage *page, GError **error);

/* The field that a figure of the step shows: the view's, or the mesh in print or before the solve.
 */
HsFieldKind hs_sheet_field(const HsExportOptions *options, const HsStep *step);

/* Whether that field can be had of the step, if need be by computing an estimator. */
bool hs_sheet_can_show(const HsExportOptions *options, const HsStep *step, GError **error);

/* That field's scene, with its estimator computed if the step lacks it. */
HsScene *hs_sheet_scene(const HsExportOptions *options, const HsStep *step,
                        const HsProgress *progress, GError **error);

/* One for each selected step, or none if the page has only the plot. */
GPtrArray *hs_sheet_scenes(const HsExportOptions *options, const HsSelection *selection,
                           const HsProgress *progress, GError **error);

/* With the scenes of the selected steps, in their order. */
HsSheet *hs_sheet_new(const HsExportOptions *options, const HsSelection *selection,
                      const HsScene *const *scenes, GError **error);

/* Takes a plot of the caller's making. */
HsSheet *hs_sheet_new_plot(const HsExportOptions *options, HsConvergence *plot, GError **error);

/* As an image, as large as fits in so many pixels. */
cairo_surface_t *hs_sheet_render_within(const HsSheet *sheet, int width, int height,
                                        const HsProgress *progress, GError **error);

/* As hs_page_render and hs_page_write. */
cairo_surface_t *hs_sheet_render(const HsSheet *sheet, const HsProgress *progress, GError **error);
bool hs_sheet_write(const HsSheet *sheet, const char *path, const HsProgress *progress,
                    GError **error);
