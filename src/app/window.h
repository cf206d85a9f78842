/* The main window. */
#pragma once

#include <adwaita.h>

#include "app/model/workspace.h"
#include "io/run/options.h"

#define HS_TYPE_WINDOW (hs_window_get_type())
G_DECLARE_FINAL_TYPE(HsWindow, hs_window, HS, WINDOW, AdwApplicationWindow)

/* Empty, until a run is started or opened. */
HsWindow *hs_window_new(GtkApplication *application);

/* Borrowed. */
HsWorkspace *hs_window_get_workspace(HsWindow *self);

/* Begins a run; the limits of the settings become those of Play. */
void hs_window_start(HsWindow *self, const HsSettings *settings);

/* Reads a saved run in the background, and shows it with its view. The nullable `options`, which
 * must outlive the window, are applied to its last step, and `view_changes` to its view. If that
 * fails while the window has no run, it emits "open-failed" (GError *) and tells nobody else. */
void hs_window_open_run(HsWindow *self, const char *path, const HsOptions *options,
                        const char *view_changes);

/* A message that waits to be read. Both parts are plain text. */
void hs_window_show_error(HsWindow *self, const char *heading, const char *message);
