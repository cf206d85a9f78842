/* One export, with all that it needs, so that a thread can carry it out while the window goes on.
 */
#pragma once

#include <adwaita.h>

#include "render/export/export.h"

/* What the window shows. Everything is borrowed for the call alone. */
typedef struct {
    GtkWindow *window;
    AdwToastOverlay *toasts; /* nullable */
    const HsStudy *study;
    int step; /* that is shown, of its lead run */
    HsView view;
    const char *saved_path; /* where the study, as it is now, is saved; NULL if it is not */
} HsExportSource;

typedef struct {
    HsStudy *study;
    int step;
    char steps[HS_LABEL_SIZE]; /* as for --step, in place of those that are shown; or empty */
    char *saved_path;          /* nullable */
    HsExportOptions options;
    const char *name; /* static: the file name to suggest, whose extension gives the format */
} HsExportRequest;

/* For the view as it is, as a PNG. */
HsExportRequest *hs_export_request_new(const HsExportSource *source);
HsExportRequest *hs_export_request_copy(const HsExportRequest *request);
void hs_export_request_free(HsExportRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsExportRequest, hs_export_request_free)

/* Borrows the study. An animation or a web page is of all the steps. */
bool hs_export_request_select(const HsExportRequest *request, HsSelection *selection,
                              GError **error);

/* To the lead run alone, as a mesh file needs. */
void hs_export_request_narrow(HsExportRequest *request);

bool hs_export_request_write(const HsExportRequest *request, const char *path,
                             const HsProgress *progress, GError **error);

/* The figure or the plot as an image. */
GdkTexture *hs_export_request_render(const HsExportRequest *request, const HsProgress *progress,
                                     GError **error);
