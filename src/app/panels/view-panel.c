#include "app/panels/view-panel.h"

#include "app/common/number-entry.h"
#include "app/common/template.h"
#include "base/number.h"

#define BOUND_DIGITS 4

struct _HsViewPanel {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    HsLook *look;

    AdwComboRow *projection, *colour_map, *scale, *contours;
    GtkWidget *range_row, *morph_row;
    GtkEditable *low, *high;
};

G_DEFINE_FINAL_TYPE(HsViewPanel, hs_view_panel, ADW_TYPE_BIN)

static void show_bound(GtkEditable *entry, double value)
{
    gtk_editable_set_text(entry, hs_number_text(value, BOUND_DIGITS).text);
    hs_entry_set_wrong(entry, false);
}

static void show_range(HsViewPanel *self)
{
    const HsView *view = &hs_look_get(self->look)->view;
    show_bound(self->low, view->low);
    show_bound(self->high, view->high);
}

/* An end that was not touched keeps the digits that are not shown. */
static double read_bound(GtkEditable *entry, double value)
{
    if (g_str_equal(gtk_editable_get_text(entry), hs_number_text(value, BOUND_DIGITS).text))
        return value;
    return hs_number_entry_read(entry, -G_MAXDOUBLE, G_MAXDOUBLE);
}

static void on_range_left(HsViewPanel *self)
{
    const HsView *view = &hs_look_get(self->look)->view;
    const double low = read_bound(self->low, view->low), high = read_bound(self->high, view->high);
    if (low < high)
        g_object_set(self->look, "low", low, "high", high, NULL);
    else
        hs_workspace_notify_user(self->workspace, "The range takes two numbers, the lower first");
    show_range(self);
}

static void on_workspace_changed(HsViewPanel *self)
{
    const HsStep *step = hs_workspace_get_step(self->workspace);
    gtk_widget_set_visible(self->morph_row, step && hs_step_mesh(step)->body);
}

void hs_view_panel_bind(HsViewPanel *self, HsWorkspace *workspace)
{
    const GBindingFlags both_ways = G_BINDING_SYNC_CREATE | G_BINDING_BIDIRECTIONAL;
    self->workspace = workspace;
    HsLook *look = self->look = hs_workspace_get_look(workspace);
    g_object_bind_property(look, "projection", self->projection, "selected", both_ways);
    g_object_bind_property(look, "colour-map", self->colour_map, "selected", both_ways);
    g_object_bind_property(look, "scale", self->scale, "selected", both_ways);
    g_object_bind_property(look, "contours", self->contours, "selected", both_ways);
    g_object_bind_property(look, "range-locked", self->range_row, "visible", G_BINDING_SYNC_CREATE);
    hs_signal_listen(workspace, "changed", on_workspace_changed, self);
    on_workspace_changed(self);
    hs_signal_listen(look, "notify::low", show_range, self);
    hs_signal_listen(look, "notify::high", show_range, self);
    GtkEventController *focus = gtk_event_controller_focus_new();
    hs_signal_listen(focus, "leave", on_range_left, self);
    gtk_widget_add_controller(gtk_widget_get_parent(GTK_WIDGET(self->low)), focus);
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
}

static void hs_view_panel_init(HsViewPanel *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
