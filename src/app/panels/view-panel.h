/* The settings of the picture. */
#pragma once

#include <adwaita.h>

#include "app/canvas/canvas.h"

#define HS_TYPE_VIEW_PANEL (hs_view_panel_get_type())
G_DECLARE_FINAL_TYPE(HsViewPanel, hs_view_panel, HS, VIEW_PANEL, AdwBin)

/* Once. The workspace outlives the widget. */
void hs_view_panel_bind(HsViewPanel *self, HsWorkspace *workspace, HsCanvas *canvas);
