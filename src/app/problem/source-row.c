#include "app/problem/source-row.h"

#include "app/common/number-entry.h"
#include "app/common/template.h"
#include "app/model/signals.h"
#include "base/limits.h"

struct _HsSourceRow {
    GtkListBoxRow parent_instance;
    GtkEditable *lon, *lat, *depth, *weight;

    HsSource source; /* with NaN for what is wrong */
};

G_DEFINE_FINAL_TYPE(HsSourceRow, hs_source_row, GTK_TYPE_LIST_BOX_ROW)

static unsigned changed_signal, dismissed_signal;

static void on_moved(HsSourceRow *self)
{
    const HsVec3 axis = hs_vec3_from_lon_lat(hs_number_entry_read(self->lon, -360, 360),
                                             hs_number_entry_read(self->lat, -90, 90));
    const double depth = hs_number_entry_read(self->depth, HS_MIN_SOURCE_DEPTH, 1);
    self->source.position = hs_vec3_scale(axis, 1 - depth);
    g_signal_emit(self, changed_signal, 0);
}

static void on_weighed(HsSourceRow *self)
{
    self->source.weight = hs_number_entry_read(self->weight, -HS_MAX_MAGNITUDE, HS_MAX_MAGNITUDE);
    g_signal_emit(self, changed_signal, 0);
}

static void activate_remove(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_signal_emit(widget, dismissed_signal, 0);
}

static double rounded(double value, double per_unit)
{
    return round(value * per_unit) / per_unit;
}

GtkWidget *hs_source_row_new(const HsSource *source)
{
    HsSourceRow *self = g_object_new(HS_TYPE_SOURCE_ROW, NULL);
    self->source = *source;
    hs_number_entry_set(self->lon, rounded(hs_vec3_lon(source->position), 1e4));
    hs_number_entry_set(self->lat, rounded(hs_vec3_lat(source->position), 1e4));
    hs_number_entry_set(self->depth, rounded(1 - hs_vec3_norm(source->position), 1e7));
    hs_number_entry_set(self->weight, source->weight);
    hs_signal_listen(self->lon, "changed", on_moved, self);
    hs_signal_listen(self->lat, "changed", on_moved, self);
    hs_signal_listen(self->depth, "changed", on_moved, self);
    hs_signal_listen(self->weight, "changed", on_weighed, self);
    return GTK_WIDGET(self);
}

bool hs_source_row_get_source(HsSourceRow *self, HsSource *source)
{
    *source = self->source;
    return isfinite(hs_vec3_norm(source->position) + source->weight);
}

static void hs_source_row_class_init(HsSourceRowClass *klass)
{
    changed_signal = hs_signal_new_changed(klass);
    dismissed_signal = g_signal_new("dismissed", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0,
                                    NULL, NULL, NULL, G_TYPE_NONE, 0);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "row.remove", NULL, activate_remove);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/source-row"));
    gtk_widget_class_bind_template_child(widget_class, HsSourceRow, lon);
    gtk_widget_class_bind_template_child(widget_class, HsSourceRow, lat);
    gtk_widget_class_bind_template_child(widget_class, HsSourceRow, depth);
    gtk_widget_class_bind_template_child(widget_class, HsSourceRow, weight);
}

static void hs_source_row_init(HsSourceRow *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
