#include "app/panels/view-panel.h"

#include "app/common/number-entry.h"
#include "app/common/template.h"
#include "base/number.h"

#define BOUND_DIGITS 4

struct _HsViewPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    HsLook *look;
    HsCanvas *canvas;

    AdwComboRow *projection, *colour_map, *scale, *contours;
    GtkWidget *range_row, *morph_row;
    GtkEditable *low, *high, *lon, *lat, *zoom;
};

G_DEFINE_FINAL_TYPE(HsViewPanel, hs_view_panel, ADW_TYPE_BIN)

static bool is_typed_in(GtkEditable *entry)
{
    return gtk_widget_get_state_flags(gtk_widget_get_parent(GTK_WIDGET(entry))) &
           GTK_STATE_FLAG_FOCUS_WITHIN;
}

static void show_number(GtkEditable *entry, double value, bool also_while_typing)
{
    const HsNumberText number = hs_number_text(value, BOUND_DIGITS);
    if ((is_typed_in(entry) && !also_while_typing) ||
        g_str_equal(gtk_editable_get_text(entry), number.text))
        return;
    gtk_editable_set_text(entry, number.text);
    hs_entry_set_wrong(entry, false);
}

static void show_numbers(HsViewPanel *self, bool also_while_typing)
{
    const HsScale *scale = hs_canvas_get_scale(self->canvas);
    const HsCamera *camera = &hs_look_get(self->look)->view.camera;
    gtk_widget_set_sensitive(self->range_row, !scale->empty);
    if (!scale->empty) {
        show_number(self->low, scale->low, also_while_typing);
        show_number(self->high, scale->high, also_while_typing);
    }
    show_number(self->lon, camera->lon, also_while_typing);
    show_number(self->lat, camera->lat, also_while_typing);
    show_number(self->zoom, camera->zoom, also_while_typing);
}

static void follow_canvas(HsViewPanel *self)
{
    show_numbers(self, false);
}

/* A number that was not touched keeps the digits that are not shown. */
static double read_bound(GtkEditable *entry, double value)
{
    if (g_str_equal(gtk_editable_get_text(entry), hs_number_text(value, BOUND_DIGITS).text))
        return value;
    return hs_number_entry_read(entry, -G_MAXDOUBLE, G_MAXDOUBLE);
}

static void on_range_left(HsViewPanel *self)
{
    const HsScale scale = *hs_canvas_get_scale(self->canvas);
    const double low = read_bound(self->low, scale.low), high = read_bound(self->high, scale.high);
    if (scale.empty)
        return;
    if (!(low < high))
        hs_workspace_notify_user(self->workspace, "The range takes two numbers, the lower first");
    else if (low != scale.low || high != scale.high)
        g_object_set(self->look, "range-locked", TRUE, "low", low, "high", high, NULL);
    show_numbers(self, true);
}

static void on_camera_left(HsViewPanel *self)
{
    HsCamera camera = hs_look_get(self->look)->view.camera;
    camera.lon = read_bound(self->lon, camera.lon);
    camera.lat = read_bound(self->lat, camera.lat);
    camera.zoom = read_bound(self->zoom, camera.zoom);
    if (fabs(camera.lon) <= 360 && fabs(camera.lat) <= 90 && camera.zoom >= HS_MIN_ZOOM &&
        camera.zoom <= HS_MAX_ZOOM)
        hs_canvas_move_camera(self->canvas, &camera);
    else
        hs_workspace_notify_user(
            self->workspace,
            "The camera takes a longitude, a latitude up to 90 and a zoom from 0.5");
    show_numbers(self, true);
}

static void when_left(HsViewPanel *self, GtkEditable *entry, void (*handler)(HsViewPanel *))
{
    GtkEventController *focus = gtk_event_controller_focus_new();
    hs_signal_listen(focus, "leave", handler, self);
    gtk_widget_add_controller(gtk_widget_get_parent(GTK_WIDGET(entry)), focus);
}

static void on_workspace_changed(HsViewPanel *self)
{
    const HsStep *step = hs_workspace_get_step(self->workspace);
    gtk_widget_set_visible(self->morph_row, step && hs_step_mesh(step)->body);
}

void hs_view_panel_bind(HsViewPanel *self, HsWorkspace *workspace, HsCanvas *canvas)
{
    const GBindingFlags both_ways = G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL;
    self->workspace = workspace;
    self->canvas = canvas;
    HsLook *look = self->look = hs_workspace_get_look(workspace);
    g_object_bind_property(look, "projection", self->projection, "selected", both_ways);
    g_object_bind_property(look, "colour-map", self->colour_map, "selected", both_ways);
    g_object_bind_property(look, "scale", self->scale, "selected", both_ways);
    g_object_bind_property(look, "contours", self->contours, "selected", both_ways);
    hs_signal_listen(workspace, "changed", on_workspace_changed, self);
    on_workspace_changed(self);
    hs_signal_listen(canvas, "changed", follow_canvas, self);
    when_left(self, self->low, on_range_left);
    when_left(self, self->lon, on_camera_left);
}

static void hs_view_panel_class_init(HsViewPanelClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("view-panel"));
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, projection);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, colour_map);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, scale);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, contours);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, range_row);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, morph_row);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, low);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, high);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, lon);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, lat);
    gtk_widget_class_bind_template_child(widget_class, HsViewPanel, zoom);
}

static void hs_view_panel_init(HsViewPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
