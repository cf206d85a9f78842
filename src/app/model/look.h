/* How the window looks at its steps: an HsView, and what only a window has, as properties that
 * controls and actions bind to. Enumerations are unsigned properties, as a drop-down's choice is.
 *
 * Of the view: field, altitude, projection, colour-map, scale, range-locked, low, high, contours,
 * parameter-sphere, relief, shading, edges, marks, cuts, graticule, coastlines, sources,
 * domain-points. Besides: tool, source (the one selected), spin, caption, presenting. */
#pragma once

#include "render/scene/scale.h"

/* What dragging on the sphere does. */
typedef enum {
    HS_TOOL_TURN,
    HS_TOOL_BRUSH,
    HS_TOOL_SOURCES,
    HS_TOOL_SCREEN,
    HS_TOOL_PROBE,
} HsTool;

typedef struct {
    HsView view;
    HsTool tool;
    unsigned source;
    bool spin, caption, presenting;
} HsLookState;

#define HS_TYPE_LOOK (hs_look_get_type())
G_DECLARE_FINAL_TYPE(HsLook, hs_look, HS, LOOK, GObject)

HsLook *hs_look_new(void);

/* Lives as long as the look does. */
const HsLookState *hs_look_get(HsLook *self);

void hs_look_set_view(HsLook *self, const HsView *view);

/* Notifies nobody, unless the projection changes. */
void hs_look_set_camera(HsLook *self, const HsCamera *camera);

/* The scale that is on the screen, which locking the range will hold on to. */
void hs_look_set_drawn_scale(HsLook *self, const HsScale *scale);
