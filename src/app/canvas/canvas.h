/* The sphere, or those of a comparison, to turn, zoom, mark and place sources on.
 * Emits "changed" when what its getters tell is different, and when the camera comes to rest. */
#pragma once

#include <adwaita.h>

#include "app/model/workspace.h"

#define HS_TYPE_CANVAS (hs_canvas_get_type())
G_DECLARE_FINAL_TYPE(HsCanvas, hs_canvas, HS, CANVAS, GtkWidget)

/* Once, before it is shown. */
void hs_canvas_bind(HsCanvas *self, HsWorkspace *workspace);

/* At once, and ends any flight. */
void hs_canvas_move_camera(HsCanvas *self, const HsCamera *camera);

/* Each moves the camera in a short flight. */
void hs_canvas_go_to_preset(HsCanvas *self, HsPreset preset);
void hs_canvas_go_to_worst(HsCanvas *self);
void hs_canvas_zoom(HsCanvas *self, double factor);

/* The view under which a figure of the step looks as the sphere does at the stage shown. */
HsView hs_canvas_get_shown_view(HsCanvas *self);

/* The colour scale of all the spheres, and its words. */
const HsScale *hs_canvas_get_scale(HsCanvas *self);
const char *hs_canvas_get_label(HsCanvas *self);

/* Each is borrowed plain text, or NULL: what is under the pointer; why the field is not drawn; why
 * OpenGL is not used. */
const char *hs_canvas_get_readout(HsCanvas *self);
const char *hs_canvas_get_excuse(HsCanvas *self);
const char *hs_canvas_get_gl_failure(HsCanvas *self);
