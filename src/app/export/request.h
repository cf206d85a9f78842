/* One export, with all that it needs, so that a thread can carry it out while the window goes on.
 */
#pragma once

#include <adwaita.h>

#include "render/export/export.h"

/* What the window shows. Everything is borrowed for the call alone. */
typedef struct {
    GtkWindow *window;
    AdwToastOverlay *toasts;  /* nullable */
    const HsRun *const *runs; /* the plot shows them all */
    int n_runs;
    int run, step; /* the one in the figure; that run is not empty */
    HsView view;
    const char *saved_path; /* where the run, as it is now, is saved; NULL if it is not */
} HsExportSource;

typedef struct {
    GPtrArray *runs; /* HsRun, shared between copies and never changed */
    int run, step;
    char *saved_path; /* nullable */
    HsExportOptions options;
    const char *name; /* static: the file name to suggest, whose extension gives the format */
} HsExportRequest;

/* For the view as it is, as a PNG. */
HsExportRequest *hs_export_request_new(const HsExportSource *source);
HsExportRequest *hs_export_request_copy(const HsExportRequest *request);
void hs_export_request_free(HsExportRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsExportRequest, hs_export_request_free)

const HsRun *hs_export_request_run(const HsExportRequest *request);
const HsStep *hs_export_request_step(const HsExportRequest *request);

/* The step that the file ends at: an animation is of the whole run. */
int hs_export_request_index(const HsExportRequest *request);

/* The plot of all the runs. */
HsConvergence *hs_export_request_plot(const HsExportRequest *request);

bool hs_export_request_write(const HsExportRequest *request, const char *path,
                             const HsProgress *progress, GError **error);

/* The figure or the plot as an image. */
GdkTexture *hs_export_request_render(const HsExportRequest *request, const HsProgress *progress,
                                     GError **error);
