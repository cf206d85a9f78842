#include "app/export/export-dialog.h"

#include "app/common/spin-buttons.h"
#include "app/export/delivery.h"
#include "app/export/destination.h"
#include "app/export/export-panel.h"
#include "app/export/export-resources.h"
#include "app/export/preview-pane.h"

struct _HsExportDialog {
    AdwWindow parent_instance;
    AdwToastOverlay *toasts;
    HsExportPreviewPane *preview;
    HsExportPanel *panel;
    GtkWidget *copy_picture_button;

    HsExportHost host;      /* the application's window, by weak pointers */
    HsExportRequest *shown; /* what that window shows, before any choice */
    HsExportChoices choices;
};

G_DEFINE_FINAL_TYPE(HsExportDialog, hs_export_dialog, ADW_TYPE_WINDOW)

enum {
    PROP_SUBJECT = 1,
};

static HsExportRequest *request_of(HsExportDialog *self)
{
    HsExportRequest *request = hs_export_request_copy(self->shown);
    hs_page_choices_apply(&self->choices.pages[self->choices.subject], request);
    return request;
}

static void update_preview(HsExportDialog *self)
{
    g_autoptr(HsExportRequest) request = request_of(self);
    hs_export_preview_pane_show(self->preview, request);
}

static void update_actions(HsExportDialog *self)
{
    static const char *const actions[] = {"export.save", "export.copy-picture",
                                          "export.copy-command"};
    for (size_t i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_action_set_enabled(GTK_WIDGET(self), actions[i],
                                      !hs_export_preview_pane_has_failed(self->preview));
}

static void show_subject(HsExportDialog *self, HsSubject subject)
{
    self->choices.subject = subject;
    gtk_widget_set_visible(self->copy_picture_button,
                           subject == HS_SUBJECT_FIGURE || subject == HS_SUBJECT_PLOT);
    hs_export_panel_edit(self->panel, &self->choices.pages[subject], &self->shown->options.view);
    update_preview(self);
}

static void on_path_chosen(GObject *source, GAsyncResult *result, void *data)
{
    HsExportDialog *self = HS_EXPORT_DIALOG(source);
    g_autofree char *path = hs_destination_choose_finish(result);
    if (!path || !self->host.window)
        return;
    g_autoptr(HsExportRequest) request = request_of(self);
    hs_deliver_file(&self->host, request, path);
    gtk_window_close(GTK_WINDOW(self));
}

static void on_action(GtkWidget *widget, const char *action, GVariant *parameter)
{
    HsExportDialog *self = HS_EXPORT_DIALOG(widget);
    hs_spin_buttons_commit(GTK_WIDGET(self));
    g_autoptr(HsExportRequest) request = request_of(self);
    const HsExportHost host = {GTK_WINDOW(self), self->toasts};
    if (g_str_equal(action, "export.copy-picture"))
        hs_deliver_picture(&host, request);
    else if (g_str_equal(action, "export.copy-command"))
        hs_deliver_command(&host, request);
    else
        hs_destination_choose(host.window, "Export As", request->name, on_path_chosen, NULL);
}

static gboolean close_request(GtkWindow *window)
{
    HsExportDialog *self = HS_EXPORT_DIALOG(window);
    hs_spin_buttons_commit(GTK_WIDGET(self));
    g_autoptr(GError) error = NULL;
    if (!hs_export_choices_save(&self->choices, &error) && self->host.window)
        hs_export_host_say(&self->host, "The export choices could not be remembered");
    return GTK_WINDOW_CLASS(hs_export_dialog_parent_class)->close_request(window);
}

static void get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
    g_value_set_string(value, hs_subject_name(HS_EXPORT_DIALOG(object)->choices.subject));
}

static void set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
    HsExportDialog *self = HS_EXPORT_DIALOG(object);
    hs_spin_buttons_commit(GTK_WIDGET(self));
    show_subject(self, hs_subject_of_name(g_value_get_string(value)));
}

static void finalize(GObject *object)
{
    HsExportDialog *self = HS_EXPORT_DIALOG(object);
    g_clear_weak_pointer(&self->host.window);
    g_clear_weak_pointer(&self->host.toasts);
    hs_export_request_free(self->shown);
    G_OBJECT_CLASS(hs_export_dialog_parent_class)->finalize(object);
}

static void hs_export_dialog_class_init(HsExportDialogClass *class)
{
    GObjectClass *object_class = G_OBJECT_CLASS(class);
    object_class->get_property = get_property;
    object_class->set_property = set_property;
    object_class->finalize = finalize;
    GTK_WINDOW_CLASS(class)->close_request = close_request;
    g_object_class_install_property(
        object_class, PROP_SUBJECT,
        g_param_spec_string("subject", NULL, NULL, "figure",
                            G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS));

    /* Naming the resource keeps it from being dropped from the static archive. */
    (void)hs_export_get_resource();
    g_type_ensure(HS_TYPE_EXPORT_PANEL);
    g_type_ensure(HS_TYPE_EXPORT_PREVIEW_PANE);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/hypersphere/Hypersphere/export/export-dialog.ui");
    gtk_widget_class_bind_template_child(widget_class, HsExportDialog, toasts);
    gtk_widget_class_bind_template_child(widget_class, HsExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, HsExportDialog, panel);
    gtk_widget_class_bind_template_child(widget_class, HsExportDialog, copy_picture_button);
    gtk_widget_class_bind_template_callback(widget_class, update_preview);
    gtk_widget_class_bind_template_callback(widget_class, update_actions);

    gtk_widget_class_install_property_action(widget_class, "export.subject", "subject");
    gtk_widget_class_install_action(widget_class, "export.save", NULL, on_action);
    gtk_widget_class_install_action(widget_class, "export.copy-picture", NULL, on_action);
    gtk_widget_class_install_action(widget_class, "export.copy-command", NULL, on_action);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "export.save",
                                        NULL);
}

static void hs_export_dialog_init(HsExportDialog *self)
{
    hs_export_choices_load(&self->choices);
    gtk_widget_init_template(GTK_WIDGET(self));
}

HsExportDialog *hs_export_dialog_new(const HsExportHost *host, const HsExportRequest *request)
{
    HsExportDialog *self = g_object_new(HS_TYPE_EXPORT_DIALOG, "transient-for", host->window, NULL);
    g_set_weak_pointer(&self->host.window, host->window);
    g_set_weak_pointer(&self->host.toasts, host->toasts);
    self->shown = hs_export_request_copy(request);
    show_subject(self, self->choices.subject);
    return self;
}
