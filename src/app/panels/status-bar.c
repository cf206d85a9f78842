#include "app/panels/status-bar.h"

#include "app/common/template.h"
#include "render/words/wording.h"

/* Work that is over sooner than this shows no progress bar, which would only flash. */
#define POLL_MS 120

struct _HsStatusBar {
    AdwBin parent_instance;
    HsWorkspace *workspace;
    unsigned poll_timer;

    GtkLabel *status, *phase;
    GtkWidget *activity;
    GtkProgressBar *progress;
};

G_DEFINE_FINAL_TYPE(HsStatusBar, hs_status_bar, ADW_TYPE_BIN)

static void hide_progress(HsStatusBar *self)
{
    g_clear_handle_id(&self->poll_timer, g_source_remove);
    gtk_widget_hide(self->activity);
}

static gboolean poll_progress(void *user_data)
{
    HsStatusBar *self = user_data;
    HsWorker *worker = hs_workspace_get_busy_worker(self->workspace);
    if (!worker) {
        hide_progress(self);
        return G_SOURCE_REMOVE;
    }
    double fraction = 0;
    const char *phase = hs_worker_get_progress(worker, &fraction);
    gtk_label_set_label(self->phase, phase ? phase : "Working");
    gtk_progress_bar_set_fraction(self->progress, fraction);
    gtk_widget_show(self->activity);
    return G_SOURCE_CONTINUE;
}

static void update(HsStatusBar *self)
{
    const HsStep *step = hs_workspace_get_step(self->workspace);
    g_autofree char *status =
        step ? hs_wording_status(step, hs_workspace_get_stage(self->workspace)) : NULL;
    gtk_label_set_label(self->status, status ? status : "");
    if (!hs_workspace_get_busy_worker(self->workspace))
        hide_progress(self);
    else if (!self->poll_timer)
        self->poll_timer = g_timeout_add(POLL_MS, poll_progress, self);
}

void hs_status_bar_bind(HsStatusBar *self, HsWorkspace *workspace)
{
    self->workspace = workspace;
    /* After the canvas, which may start on a scene. */
    const GConnectFlags flags = G_CONNECT_SWAPPED | G_CONNECT_AFTER;
    g_signal_connect_object(workspace, "changed", G_CALLBACK(update), self, flags);
    g_signal_connect_object(hs_workspace_get_look(workspace), "notify", G_CALLBACK(update), self,
                            flags);
}

static void hs_status_bar_dispose(GObject *object)
{
    g_clear_handle_id(&HS_STATUS_BAR(object)->poll_timer, g_source_remove);
    G_OBJECT_CLASS(hs_status_bar_parent_class)->dispose(object);
}

static void hs_status_bar_class_init(HsStatusBarClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = hs_status_bar_dispose;
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("status-bar"));
    gtk_widget_class_bind_template_child(widget_class, HsStatusBar, status);
    gtk_widget_class_bind_template_child(widget_class, HsStatusBar, phase);
    gtk_widget_class_bind_template_child(widget_class, HsStatusBar, activity);
    gtk_widget_class_bind_template_child(widget_class, HsStatusBar, progress);
}

static void hs_status_bar_init(HsStatusBar *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
