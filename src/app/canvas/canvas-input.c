/* Mouse, touchpad, touch screen and arrow keys. */
#include "app/canvas/canvas-private.h"

#define WHEEL_ZOOM 1.25       /* for one notch */
#define UNITS_IN_A_NOTCH 20.0 /* of a touchpad's travel */
#define ARROW_KEY_TRAVEL 40.0

static void turn(HsCanvas *self, double x0, double y0, double x1, double y1)
{
    const GdkRectangle place = self->spheres[0].place;
    HsCamera camera = hs_look_get(self->look)->view.camera;
    const double zoom = camera.zoom;
    /* Seen whole, a body turns like the ball around it. */
    if (zoom > 1.5)
        camera.zoom *= hs_canvas_radius_at(self, 0, x0, y0);
    hs_camera_drag(&camera, place.width, place.height, x0, y0, x1, y1);
    camera.zoom = zoom;
    hs_canvas_move_camera(self, &camera);
}

static void turn_from_middle(HsCanvas *self, double dx, double dy)
{
    const double x = self->spheres[0].place.width / 2.0, y = self->spheres[0].place.height / 2.0;
    turn(self, x, y, x + dx, y + dy);
}

static void zoom_at(HsCanvas *self, double x, double y, double factor)
{
    const int sphere = hs_canvas_sphere_at(self, &x, &y);
    const GdkRectangle place = self->spheres[sphere].place;
    HsCamera camera = hs_look_get(self->look)->view.camera;
    hs_camera_zoom_on(&camera, hs_canvas_radius_at(self, sphere, x, y), place.width, place.height,
                      x, y, factor);
    hs_canvas_move_camera(self, &camera);
}

static void on_drag_begin(GtkGestureDrag *gesture, double x, double y, HsCanvas *self)
{
    const unsigned button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(gesture));
    gtk_widget_grab_focus(GTK_WIDGET(self));
    self->dragging = true;
    self->drag_sphere = hs_canvas_sphere_at(self, &x, &y);
    self->drag_x = x;
    self->drag_y = y;
    const bool shifted =
        gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(gesture)) &
        GDK_SHIFT_MASK;
    const bool taken = button == GDK_BUTTON_PRIMARY && hs_canvas_tool_begin(self, x, y, shifted);
    self->drag_tool = taken ? hs_canvas_tool(self) : HS_TOOL_TURN;
}

static void on_drag_update(GtkGestureDrag *gesture, double dx, double dy, HsCanvas *self)
{
    double x, y;
    gtk_gesture_drag_get_start_point(gesture, &x, &y);
    x += dx - self->spheres[self->drag_sphere].place.x;
    y += dy - self->spheres[self->drag_sphere].place.y;
    if (hypot(x - self->drag_x, y - self->drag_y) < 1e-3)
        return;
    if (self->drag_tool == HS_TOOL_TURN)
        turn(self, self->drag_x, self->drag_y, x, y);
    else if (self->drag_tool == hs_canvas_tool(self))
        hs_canvas_tool_move(self, x, y);
    self->drag_x = x;
    self->drag_y = y;
}

static void on_drag_end(HsCanvas *self)
{
    self->dragging = false;
    hs_canvas_tool_end(self);
}

static gboolean on_scroll(GtkEventControllerScroll *scroll, double dx, double dy, HsCanvas *self)
{
    GtkEventController *controller = GTK_EVENT_CONTROLLER(scroll);
    GdkDevice *device = gtk_event_controller_get_current_event_device(controller);
    const bool in_units = gtk_event_controller_scroll_get_unit(scroll) == GDK_SCROLL_UNIT_SURFACE;
    const bool touchpad =
        in_units || (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
    const double notch = in_units ? UNITS_IN_A_NOTCH : 1;
    if (touchpad && !(gtk_event_controller_get_current_event_state(controller) & GDK_CONTROL_MASK))
        turn_from_middle(self, -dx / notch * UNITS_IN_A_NOTCH, -dy / notch * UNITS_IN_A_NOTCH);
    else
        zoom_at(self, self->pointer_x, self->pointer_y, pow(WHEEL_ZOOM, -dy / notch));
    return TRUE;
}

static void on_pinch_begin(HsCanvas *self)
{
    self->pinch = 1;
}

static void on_pinch(GtkGesture *gesture, double scale, HsCanvas *self)
{
    double x, y;
    if (scale > 0 && gtk_gesture_get_bounding_box_center(gesture, &x, &y)) {
        zoom_at(self, x, y, scale / self->pinch);
        self->pinch = scale;
    }
}

static void follow_pointer(HsCanvas *self, bool inside)
{
    self->has_pointer = inside;
    hs_canvas_update_hover(self);
    if (hs_canvas_tool(self) == HS_TOOL_BRUSH || hs_canvas_tool(self) == HS_TOOL_SCREEN)
        gtk_widget_queue_draw(GTK_WIDGET(self));
}

static void on_motion(HsCanvas *self, double x, double y)
{
    /* GTK repeats the last motion after every layout, which the readout itself causes. */
    if (self->has_pointer && x == self->pointer_x && y == self->pointer_y)
        return;
    self->pointer_x = x;
    self->pointer_y = y;
    follow_pointer(self, true);
}

static void on_leave(HsCanvas *self)
{
    follow_pointer(self, false);
}

static gboolean on_key(HsCanvas *self, unsigned key, unsigned code, GdkModifierType modifiers)
{
    const int right = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if ((!right && !down) || (modifiers & gtk_accelerator_get_default_mod_mask()))
        return FALSE;
    turn_from_middle(self, ARROW_KEY_TRAVEL * right, ARROW_KEY_TRAVEL * down);
    return TRUE;
}

static void *add(HsCanvas *self, void *controller)
{
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
    return controller;
}

void hs_canvas_init_input(HsCanvas *self)
{
    GtkGestureSingle *drag = add(self, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(on_drag_begin), self);
    g_signal_connect(drag, "drag-update", G_CALLBACK(on_drag_update), self);
    hs_signal_listen(drag, "drag-end", on_drag_end, self);

    GtkGesture *pinch = add(self, gtk_gesture_zoom_new());
    hs_signal_listen(pinch, "begin", on_pinch_begin, self);
    g_signal_connect(pinch, "scale-changed", G_CALLBACK(on_pinch), self);

    GtkEventController *motion = add(self, gtk_event_controller_motion_new());
    hs_signal_listen(motion, "enter", on_motion, self);
    hs_signal_listen(motion, "motion", on_motion, self);
    hs_signal_listen(motion, "leave", on_leave, self);

    GtkEventController *scroll =
        add(self, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
    g_signal_connect(scroll, "scroll", G_CALLBACK(on_scroll), self);

    hs_signal_listen(add(self, gtk_event_controller_key_new()), "key-pressed", on_key, self);
}
