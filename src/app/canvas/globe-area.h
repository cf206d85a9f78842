/* Shows some pictures of the sphere: with OpenGL if GTK draws with that, and otherwise with
 * cairo on a thread.
 * Emits "changed" when it gives up on OpenGL, and "drawn" for each new picture. */
#pragma once

#include "app/canvas/frame.h"

#define HS_TYPE_GLOBE_AREA (hs_globe_area_get_type())
G_DECLARE_FINAL_TYPE(HsGlobeArea, hs_globe_area, HS, GLOBE_AREA, GtkWidget)

/* Keeps references to the scenes and the steps. At most HS_MAX_RUNS viewports. */
void hs_globe_area_show(HsGlobeArea *self, int n_viewports, const HsViewport *viewports);

/* Why OpenGL cannot be used, or NULL if it can. */
const char *hs_globe_area_get_gl_failure(HsGlobeArea *self);
