#include "app/panels/source-bar.h"

#include "app/common/template.h"
#include "app/model/sources.h"

struct _HsSourceBar {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    bool updating;

    GtkWidget *controls;
    GtkAdjustment *depth, *weight;
};

G_DEFINE_FINAL_TYPE(HsSourceBar, hs_source_bar, ADW_TYPE_BIN)

/* The other figure is the source's own, which may lie outside the range of its control. */
static void on_tuned(HsSourceBar *self, GtkAdjustment *tuned)
{
    const HsSource *source = hs_sources_selected(self->workspace);
    if (self->updating || !source)
        return;
    const double value = gtk_adjustment_get_value(tuned);
    if (tuned == self->depth)
        hs_sources_tune(self->workspace, value, source->weight);
    else
        hs_sources_tune(self->workspace, hs_sources_depth(self->workspace, source), value);
}

static void remove_source(GtkWidget *widget, const char *action, GVariant *parameter)
{
    hs_sources_remove(HS_SOURCE_BAR(widget)->workspace);
}

static void update(HsSourceBar *self)
{
    size_t count = 0;
    hs_sources_list(self->workspace, &count);
    const HsSource *source = hs_sources_selected(self->workspace);
    gtk_widget_set_visible(self->controls, source != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "source.remove", count > 1);
    if (!source)
        return;
    self->updating = true;
    gtk_adjustment_set_value(self->depth, hs_sources_depth(self->workspace, source));
    gtk_adjustment_set_value(self->weight, source->weight);
    self->updating = false;
}

void hs_source_bar_bind(HsSourceBar *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    hs_signal_listen(workspace, "changed", update, self);
    hs_signal_listen(hs_workspace_get_look(workspace), "notify::source", update, self);
    hs_signal_listen(self->depth, "value-changed", on_tuned, self);
    hs_signal_listen(self->weight, "value-changed", on_tuned, self);
}

static void hs_source_bar_class_init(HsSourceBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "source.remove", NULL, remove_source);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("source-bar"));
    gtk_widget_class_bind_template_child(widget_class, HsSourceBar, controls);
    gtk_widget_class_bind_template_child(widget_class, HsSourceBar, depth);
    gtk_widget_class_bind_template_child(widget_class, HsSourceBar, weight);
}

static void hs_source_bar_init(HsSourceBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
