/* The canvas, with its colour bar, its controls and the caption. */
#pragma once

#include <adwaita.h>

#include "app/canvas/canvas.h"

#define HS_TYPE_VIEWER (hs_viewer_get_type())
G_DECLARE_FINAL_TYPE(HsViewer, hs_viewer, HS, VIEWER, AdwBin)

/* Once. The workspace outlives the widget. */
void hs_viewer_bind(HsViewer *self, HsWorkspace *workspace);

/* Borrowed. It shows toasts over the sphere, clear of the colour bar and the caption. */
AdwToastOverlay *hs_viewer_get_toasts(HsViewer *self);

/* Borrowed. */
HsCanvas *hs_viewer_get_canvas(HsViewer *self);
