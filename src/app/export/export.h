/* Exporting from the window. Every call returns at once, works on copies in the background, and
 * reports through a toast or a message dialog. */
#pragma once

#include <adwaita.h>

#include "adapt/run.h"
#include "render/common/view.h"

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

/* The export dialog. */
void hs_export_present_dialog(const HsExportSource *source);

/* Asks for a name, and writes the view as a PNG. */
void hs_export_save_picture(const HsExportSource *source);

/* To the clipboard: that picture, or the command line that computes the run and draws it. */
void hs_export_copy_picture(const HsExportSource *source);
void hs_export_copy_command(const HsExportSource *source);
