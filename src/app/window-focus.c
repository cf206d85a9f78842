/* Where the keys go. They belong to the sphere, and go back to it as soon as a control has been
 * used. The focus stays elsewhere only in an open popover, in an entry that was clicked, or where
 * Tab has put it. */
#include "app/window-private.h"

static GtkWidget *focus_of(HsWindow *self)
{
    return gtk_window_get_focus(GTK_WINDOW(self));
}

/* The spin button or entry that a nullable widget is part of, or NULL. */
static GtkWidget *entry_around(GtkWidget *widget)
{
    GtkWidget *spin = widget ? gtk_widget_get_ancestor(widget, GTK_TYPE_SPIN_BUTTON) : NULL;
    return spin || !widget ? spin : gtk_widget_get_ancestor(widget, GTK_TYPE_ENTRY);
}

void hs_window_focus_sphere(HsWindow *self)
{
    self->tabbing = self->clicked_text = false;
    gtk_widget_grab_focus(GTK_WIDGET(hs_viewer_get_canvas(self->viewer)));
}

static bool may_keep_focus(HsWindow *self, GtkWidget *focus)
{
    return focus && gtk_widget_get_mapped(focus) &&
           (self->tabbing || gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER) ||
            (self->clicked_text && entry_around(focus)));
}

static gboolean check_focus(void *window)
{
    HsWindow *self = window;
    if (!may_keep_focus(self, focus_of(self)))
        hs_window_focus_sphere(self);
    self->focus_check = 0;
    return G_SOURCE_REMOVE;
}

/* Once GTK has dealt with this event, and before it deals with the next. */
static void schedule_check(HsWindow *self)
{
    if (!self->focus_check)
        self->focus_check = g_idle_add_full(G_PRIORITY_HIGH, check_focus, self, NULL);
}

static void on_focus_moved(HsWindow *self)
{
    GtkWidget *entry = entry_around(focus_of(self));
    g_free(self->text_before_typing);
    self->text_before_typing = entry ? g_strdup(gtk_editable_get_text(GTK_EDITABLE(entry))) : NULL;
    g_signal_group_set_target(self->focus_signals, focus_of(self));
    schedule_check(self);
}

/* A number that was typed is entered before the click acts, also on a button that takes no focus.
 */
static void on_pressed(HsWindow *self, int n_presses, double x, double y, GtkGesture *gesture)
{
    GtkWidget *target = gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT);
    GtkWidget *entry = entry_around(target), *typed_in = entry_around(focus_of(self));
    gtk_gesture_set_state(gesture, GTK_EVENT_SEQUENCE_DENIED);
    if (typed_in && typed_in != entry)
        hs_window_focus_sphere(self);
    self->tabbing = false;
    self->clicked_text = entry && !gtk_widget_get_ancestor(target, GTK_TYPE_BUTTON);
    schedule_check(self);
}

static gboolean on_key(HsWindow *self, unsigned key)
{
    if (key == GDK_KEY_Tab || key == GDK_KEY_ISO_Left_Tab || key == GDK_KEY_KP_Tab)
        self->tabbing = true;
    const bool enter = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_ISO_Enter;
    if (!enter || !entry_around(focus_of(self)))
        return FALSE;
    hs_window_focus_sphere(self); /* an entry takes its number as the focus leaves */
    return TRUE;
}

bool hs_window_cancel_typing(HsWindow *self)
{
    GtkWidget *entry = entry_around(focus_of(self));
    if (!entry)
        return false;
    if (GTK_IS_SPIN_BUTTON(entry))
        gtk_spin_button_set_value(GTK_SPIN_BUTTON(entry),
                                  gtk_spin_button_get_value(GTK_SPIN_BUTTON(entry)));
    else
        gtk_editable_set_text(GTK_EDITABLE(entry), self->text_before_typing);
    hs_window_focus_sphere(self);
    return true;
}

static void capture(HsWindow *self, GtkEventController *controller, const char *signal,
                    GCallback handler)
{
    gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
    hs_signal_listen(controller, signal, handler, self);
    gtk_widget_add_controller(GTK_WIDGET(self), controller);
}

void hs_window_init_focus(HsWindow *self)
{
    GtkGesture *click = gtk_gesture_click_new();
    gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), 0);
    capture(self, GTK_EVENT_CONTROLLER(click), "pressed", G_CALLBACK(on_pressed));
    capture(self, gtk_event_controller_key_new(), "key-pressed", G_CALLBACK(on_key));

    /* GTK leaves the focus in a submenu that has closed, where no key reaches anything. */
    self->focus_signals = g_signal_group_new(GTK_TYPE_WIDGET);
    g_signal_group_connect_swapped(self->focus_signals, "unmap", G_CALLBACK(schedule_check), self);
    g_signal_connect(self, "notify::focus-widget", G_CALLBACK(on_focus_moved), NULL);
    gtk_window_set_focus(GTK_WINDOW(self), GTK_WIDGET(hs_viewer_get_canvas(self->viewer)));
}

void hs_window_dispose_focus(HsWindow *self)
{
    g_signal_handlers_disconnect_by_func(self, on_focus_moved, NULL);
    g_clear_object(&self->focus_signals);
    g_clear_handle_id(&self->focus_check, g_source_remove);
    g_clear_pointer(&self->text_before_typing, g_free);
}
