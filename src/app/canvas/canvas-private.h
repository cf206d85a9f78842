/* What the files of the canvas share. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/canvas/globe-area.h"

#define HS_BRUSH_RADIUS 12.0
#define HS_PAINT_RADIUS 42.0
#define HS_HANDLE_RADIUS 9.0

/* One sphere as it is on the screen. It lags behind the workspace while its next scene is built. */
typedef struct {
    HsScene *scene; /* NULL before the first */
    HsStep *step;
    HsStage stage;
    GdkRectangle place;
} HsShownSphere;

struct _HsCanvas {
    GtkWidget parent_instance;
    HsWorkspace *workspace;
    HsLook *look; /* the workspace's */
    HsGlobeArea *area;

    int n_spheres;
    HsShownSphere spheres[HS_MAX_RUNS];
    HsScale scale;
    char *excuse;
    AdwAnimation *growth;
    AdwAnimation *morph; /* its value is the picture's */

    AdwAnimation *flight;
    HsCamera flight_from, flight_to;
    unsigned spin_tick;
    int64_t spin_time;
    unsigned rest_timer; /* runs while the camera is moving */

    bool has_pointer;
    double pointer_x, pointer_y;
    int hover_sphere;
    HsTriangleId hover;
    char *readout;

    bool dragging;
    HsTool drag_tool;
    int drag_sphere;
    double drag_x, drag_y; /* the last place, within that sphere's viewport */
    bool brush_marks;      /* or else it clears */
    bool brush_has_moved;
    double brush_x, brush_y; /* where it was put down */
    GArray *stroke;          /* of HsVec3: the path of a screen that is being painted */
    bool stroke_erases;
    double pinch;
};

/* canvas.c */
void hs_canvas_redraw(HsCanvas *self);

/* The sphere whose viewport is nearest to (x, y), which become places within that viewport. */
int hs_canvas_sphere_at(HsCanvas *self, double *x, double *y);

/* Of a sphere that has a scene. */
HsPicture hs_canvas_picture(HsCanvas *self, int sphere);

/* As hs_picture_radius_at, within a sphere's viewport. */
double hs_canvas_radius_at(HsCanvas *self, int sphere, double x, double y);

/* What is at a place within a sphere's viewport. */
bool hs_canvas_pick(HsCanvas *self, int sphere, double x, double y, HsPick *pick);

/* Reads out what is under the pointer now. */
void hs_canvas_update_hover(HsCanvas *self);

/* canvas-camera.c */
void hs_canvas_init_camera(HsCanvas *self);
void hs_canvas_update_spin(HsCanvas *self);

/* canvas-labels.c. The height is of the room above each sphere. */
int hs_canvas_title_height(HsCanvas *self);
void hs_canvas_labels_snapshot(HsCanvas *self, GtkSnapshot *snapshot);

/* canvas-input.c */
void hs_canvas_init_input(HsCanvas *self);

/* canvas-tools.c. The tool acts only on a single sphere. `begin` tells whether it takes the drag.
 */
HsTool hs_canvas_tool(HsCanvas *self);
bool hs_canvas_tool_begin(HsCanvas *self, double x, double y, bool shifted);
void hs_canvas_tool_move(HsCanvas *self, double x, double y);
void hs_canvas_tool_end(HsCanvas *self);
void hs_canvas_tool_snapshot(HsCanvas *self, GtkSnapshot *snapshot);

/* canvas-painting.c. `extend` tells whether the place is on the sphere. */
bool hs_canvas_stroke_extend(HsCanvas *self, double x, double y);
void hs_canvas_stroke_finish(HsCanvas *self);
void hs_canvas_stroke_snapshot(HsCanvas *self, GtkSnapshot *snapshot);
