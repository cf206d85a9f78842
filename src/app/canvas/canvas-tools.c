/* The brush, the handles of point sources, and the probe. */
#include "app/canvas/canvas-private.h"

#include "app/model/brush.h"
#include "app/model/goal.h"
#include "app/model/sources.h"

/* A hand that moves less than this has clicked one triangle, and not brushed. */
#define CLICK_TRAVEL 4.0

HsTool hs_canvas_tool(HsCanvas *self)
{
    return self->n_spheres == 1 ? hs_look_get(self->look)->tool : HS_TOOL_TURN;
}

static HsSession *session_of(HsCanvas *self)
{
    return hs_workspace_get_session(self->workspace);
}

static bool is_on_body(HsCanvas *self)
{
    return self->spheres[0].step && hs_step_mesh(self->spheres[0].step)->body;
}

/* The brush */

/* Triangle numbers mean something only while the screen has caught up with the session. */
static bool can_brush(HsCanvas *self)
{
    const HsStep *step = hs_session_get_step(session_of(self));
    return step && self->spheres[0].step &&
           hs_step_space(self->spheres[0].step) == hs_step_space(step);
}

static bool begin_brushing(HsCanvas *self, double x, double y)
{
    HsSession *session = session_of(self);
    HsPick pick;
    if (!can_brush(self) || !hs_canvas_pick(self, 0, x, y, &pick))
        return false;
    const HsStage stage = hs_session_get_stage(session);
    if (stage == HS_STAGE_MESHED) {
        hs_workspace_notify_user(self->workspace, "Solve first, then mark");
        return false;
    }
    self->brush_marks =
        stage != HS_STAGE_MARKED || !hs_step_marks(hs_session_get_step(session))[pick.triangle];
    self->brush_has_moved = false;
    self->brush_x = x;
    self->brush_y = y;
    hs_session_mark_by_hand(session, 1, &pick.triangle, self->brush_marks);
    return true;
}

static void brush_to(HsCanvas *self, double x, double y)
{
    self->brush_has_moved |= hypot(x - self->brush_x, y - self->brush_y) >= CLICK_TRAVEL;
    if (!self->brush_has_moved || !can_brush(self))
        return;
    const GdkRectangle place = self->spheres[0].place;
    const HsCamera *camera = &hs_look_get(self->look)->view.camera;
    const double radius = HS_BRUSH_RADIUS / hs_camera_scale(camera, place.width, place.height) /
                          hs_canvas_radius_at(self, 0, x, y);
    const double dx = x - self->drag_x, dy = y - self->drag_y;
    const int n_dabs = 1 + (int)(2 * hypot(dx, dy) / HS_BRUSH_RADIUS);

    g_autoptr(GArray) touched = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
    for (int i = 0; i < n_dabs; i++) {
        HsPick pick;
        if (hs_canvas_pick(self, 0, x - dx * i / n_dabs, y - dy * i / n_dabs, &pick))
            hs_brush_collect(hs_step_mesh(self->spheres[0].step), pick.triangle, pick.point, radius,
                             touched);
    }
    hs_session_mark_by_hand(session_of(self), touched->len, (HsTriangleId *)touched->data,
                            self->brush_marks);
}

/* Sources */

/* Each handle is on the surface above its source. False if that is on the far side. */
static bool handle_place(HsCanvas *self, const HsSource *source, double *x, double *y)
{
    const GdkRectangle place = self->spheres[0].place;
    if (!self->spheres[0].scene)
        return false;
    const HsPicture picture = hs_canvas_picture(self, 0);
    return hs_picture_project(&picture, place.width, place.height,
                              hs_sources_direction(self->workspace, source), x, y);
}

static bool point_at(HsCanvas *self, double x, double y, HsVec3 *point)
{
    const GdkRectangle place = self->spheres[0].place;
    HsPick pick;
    if (is_on_body(self) && hs_canvas_pick(self, 0, x, y, &pick)) {
        *point = pick.point;
        return true;
    }
    return hs_camera_unproject(&hs_look_get(self->look)->view.camera, place.width, place.height, x,
                               y, point) &&
           !is_on_body(self);
}

static bool begin_moving_source(HsCanvas *self, double x, double y)
{
    size_t n = 0;
    const HsSource *sources = hs_sources_list(self->workspace, &n);
    for (size_t i = n; i-- > 0;) {
        double handle_x, handle_y;
        if (handle_place(self, &sources[i], &handle_x, &handle_y) &&
            hypot(x - handle_x, y - handle_y) <= 1.5 * HS_HANDLE_RADIUS) {
            g_object_set(self->look, "source", (unsigned)i, NULL);
            return true;
        }
    }
    HsVec3 point;
    if (!point_at(self, x, y, &point))
        return false;
    hs_sources_add(self->workspace, point);
    return true;
}

static bool place_probe(HsCanvas *self, double x, double y)
{
    HsVec3 point;
    const bool hit = point_at(self, x, y, &point);
    if (hit)
        hs_goal_place(self->workspace, point);
    return hit;
}

bool hs_canvas_tool_begin(HsCanvas *self, double x, double y, bool shifted)
{
    const HsTool tool = hs_canvas_tool(self);
    if (tool == HS_TOOL_TURN)
        return false;
    hs_player_set_playing(hs_workspace_get_player(self->workspace), false);
    hs_session_end_gesture(session_of(self));
    self->stroke_erases = shifted;
    if (tool == HS_TOOL_SCREEN && is_on_body(self)) {
        hs_workspace_notify_user(self->workspace,
                                 "A screen is a part of the sphere: choose that surface first");
        return false;
    }
    if (tool == HS_TOOL_SCREEN)
        return hs_session_get_step(session_of(self)) && hs_canvas_stroke_extend(self, x, y);
    if (tool == HS_TOOL_PROBE)
        return place_probe(self, x, y);
    return tool == HS_TOOL_BRUSH ? begin_brushing(self, x, y) : begin_moving_source(self, x, y);
}

void hs_canvas_tool_move(HsCanvas *self, double x, double y)
{
    if (self->drag_tool == HS_TOOL_BRUSH) {
        brush_to(self, x, y);
    } else if (self->drag_tool == HS_TOOL_SCREEN) {
        hs_canvas_stroke_extend(self, x, y);
    } else if (self->drag_tool == HS_TOOL_PROBE) {
        place_probe(self, x, y);
    } else {
        HsVec3 point;
        if (point_at(self, x, y, &point) || !is_on_body(self))
            hs_sources_move(self->workspace, point);
    }
}

void hs_canvas_tool_end(HsCanvas *self)
{
    if (hs_canvas_tool(self) != HS_TOOL_SCREEN)
        g_array_set_size(self->stroke, 0);
    hs_canvas_stroke_finish(self);
}

/* Drawing */

static GskRoundedRect circle(double x, double y, double radius)
{
    GskRoundedRect shape;
    gsk_rounded_rect_init_from_rect(
        &shape, &GRAPHENE_RECT_INIT(x - radius, y - radius, 2 * radius, 2 * radius), radius);
    return shape;
}

static void append_ring(GtkSnapshot *snapshot, GskRoundedRect shape, float width, GdkRGBA colour)
{
    gtk_snapshot_append_border(snapshot, &shape, (float[]){width, width, width, width},
                               (GdkRGBA[]){colour, colour, colour, colour});
}

static const GdkRGBA light = {1, 1, 1, 1}, dark = {0.1F, 0.1F, 0.12F, 1};

/* A disc with the sign of the weight; the selected one has a second ring. */
static void append_handle(GtkSnapshot *snapshot, float x, float y, double weight, bool selected)
{
    append_ring(snapshot, circle(x, y, HS_HANDLE_RADIUS), HS_HANDLE_RADIUS, light);
    append_ring(snapshot, circle(x, y, HS_HANDLE_RADIUS + 1), 1.5F, dark);
    if (selected)
        append_ring(snapshot, circle(x, y, HS_HANDLE_RADIUS + 4), 3, (GdkRGBA){1, 0.47F, 0, 1});
    gtk_snapshot_append_color(snapshot, &dark, &GRAPHENE_RECT_INIT(x - 5, y - 1, 10, 2));
    if (weight >= 0)
        gtk_snapshot_append_color(snapshot, &dark, &GRAPHENE_RECT_INIT(x - 1, y - 5, 2, 10));
}

void hs_canvas_tool_snapshot(HsCanvas *self, GtkSnapshot *snapshot)
{
    const HsTool tool = hs_canvas_tool(self);
    const GdkRectangle place = self->spheres[0].place;
    hs_canvas_stroke_snapshot(self, snapshot);
    if ((tool == HS_TOOL_BRUSH || tool == HS_TOOL_SCREEN) && self->has_pointer) {
        const double radius = tool == HS_TOOL_BRUSH ? HS_BRUSH_RADIUS : HS_PAINT_RADIUS;
        const double x = self->pointer_x, y = self->pointer_y;
        append_ring(snapshot, circle(x, y, radius + 1), 1, dark);
        append_ring(snapshot, circle(x, y, radius), 1, light);
    }
    size_t n = 0;
    const HsSource *sources = tool == HS_TOOL_SOURCES ? hs_sources_list(self->workspace, &n) : NULL;
    for (size_t i = 0; i < n; i++) {
        double x, y;
        if (handle_place(self, &sources[i], &x, &y))
            append_handle(snapshot, place.x + round(x), place.y + round(y), sources[i].weight,
                          &sources[i] == hs_sources_selected(self->workspace));
    }
}
