/* The camera's own movements: flights and the slow spin. */
#include "app/canvas/canvas-private.h"

#define FLIGHT_MS 450
#define REST_MS 150
#define SPIN_DEGREES_A_SECOND 10.0

static gboolean on_rest(void *user_data)
{
    HsCanvas *self = user_data;
    /* On a slow machine the frames of one movement may be further apart than the timer. */
    if (self->spin_tick || adw_animation_get_state(self->flight) == ADW_ANIMATION_PLAYING)
        return G_SOURCE_CONTINUE;
    self->rest_timer = 0;
    hs_canvas_redraw(self);
    hs_canvas_update_hover(self);
    g_signal_emit_by_name(self, "changed");
    return G_SOURCE_REMOVE;
}

static void show_from(HsCanvas *self, const HsCamera *camera)
{
    g_clear_handle_id(&self->rest_timer, g_source_remove);
    self->rest_timer = g_timeout_add(REST_MS, on_rest, self);
    hs_look_set_camera(self->look, camera);
    hs_canvas_update_hover(self);
    hs_canvas_redraw(self);
}

void hs_canvas_move_camera(HsCanvas *self, const HsCamera *camera)
{
    adw_animation_pause(self->flight);
    show_from(self, camera);
}

static void on_flight(double fraction, void *user_data)
{
    HsCanvas *self = user_data;
    const HsCamera camera = hs_camera_between(&self->flight_from, &self->flight_to, fraction);
    show_from(self, &camera);
}

/* Where the camera is, or is about to be. */
static HsCamera destination(HsCanvas *self)
{
    if (adw_animation_get_state(self->flight) == ADW_ANIMATION_PLAYING)
        return self->flight_to;
    return hs_look_get(self->look)->view.camera;
}

static void fly_to(HsCanvas *self, const HsCamera *camera)
{
    self->flight_from = hs_look_get(self->look)->view.camera;
    self->flight_to = *camera;
    adw_animation_play(self->flight);
}

void hs_canvas_go_to_preset(HsCanvas *self, HsPreset preset)
{
    HsCamera camera = destination(self);
    if (preset == HS_PRESET_NORTH || preset == HS_PRESET_SOUTH)
        camera.projection = HS_PROJECTION_GLOBE;
    hs_camera_preset(&camera, preset);
    fly_to(self, &camera);
}

void hs_canvas_zoom(HsCanvas *self, double factor)
{
    const GdkRectangle place = self->spheres[0].place;
    HsCamera camera = destination(self);
    hs_camera_zoom_at(&camera, place.width, place.height, place.width / 2.0, place.height / 2.0,
                      factor);
    fly_to(self, &camera);
}

void hs_canvas_go_to_worst(HsCanvas *self)
{
    const HsStep *step = hs_workspace_get_step(self->workspace);
    const double *indicators = step ? hs_step_indicators(step) : NULL;
    if (!indicators) {
        hs_workspace_notify_user(self->workspace, "Solve first, to know which triangle is worst");
        return;
    }
    HsTriangleId worst = 0;
    for (HsTriangleId t = 1; t < hs_step_mesh(step)->n_triangles; t++)
        if (indicators[t] > indicators[worst])
            worst = t;

    HsVec3 corners[3];
    hs_mesh_corners(hs_step_mesh(step), worst, corners);
    HsCamera camera = destination(self);
    hs_camera_frame(&camera, corners);
    g_object_set(self->look, "spin", FALSE, NULL);
    fly_to(self, &camera);
}

static gboolean on_spin_tick(GtkWidget *widget, GdkFrameClock *clock, void *user_data)
{
    HsCanvas *self = HS_CANVAS(widget);
    const int64_t now = gdk_frame_clock_get_frame_time(clock);
    const double seconds = self->spin_time ? MIN((now - self->spin_time) * 1e-6, 0.25) : 0;
    self->spin_time = now;
    if (!self->dragging && adw_animation_get_state(self->flight) != ADW_ANIMATION_PLAYING) {
        HsCamera camera = hs_look_get(self->look)->view.camera;
        hs_camera_spin(&camera, SPIN_DEGREES_A_SECOND * seconds);
        show_from(self, &camera);
    }
    return G_SOURCE_CONTINUE;
}

void hs_canvas_update_spin(HsCanvas *self)
{
    const bool spin = hs_look_get(self->look)->spin;
    if (spin && !self->spin_tick) {
        self->spin_time = 0;
        self->spin_tick = gtk_widget_add_tick_callback(GTK_WIDGET(self), on_spin_tick, NULL, NULL);
    } else if (!spin && self->spin_tick) {
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->spin_tick);
        self->spin_tick = 0;
    }
}

void hs_canvas_init_camera(HsCanvas *self)
{
    self->flight =
        adw_timed_animation_new(GTK_WIDGET(self), 0, 1, FLIGHT_MS,
                                adw_callback_animation_target_new(on_flight, self, NULL));
}
