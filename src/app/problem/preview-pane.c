#include "app/problem/preview-pane.h"

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/model/worker.h"
#include "app/problem/preview.h"
#include "app/problem/problem-page.h"
#include "render/common/ticks.h"

struct _HsPreviewPane {
    AdwBin parent_instance;
    GtkLabel *title, *caption, *low, *high, *remark, *fault;
    GtkPicture *picture, *legend;
    GtkWidget *figure;
    GtkSpinner *spinner;

    HsWorker *worker;
    HsProblemSpec shown; /* or on its way; empty after a refusal */
    bool sound;
};

G_DEFINE_FINAL_TYPE(HsPreviewPane, hs_preview_pane, ADW_TYPE_BIN)

static unsigned changed_signal;

static void *run_preview(const void *spec, const HsProgress *progress, GError **error)
{
    return hs_preview_new(spec, false, progress);
}

static void free_spec(void *spec)
{
    hs_problem_spec_clear(spec);
    g_free(spec);
}

static const HsJob preview_job = {run_preview, free_spec, (GDestroyNotify)hs_preview_free};

/* The last map stays, faded, while there is no new one: nothing jumps as one types. */
static void show_status(HsPreviewPane *self, bool has_map, const char *remark, const char *fault)
{
    gtk_spinner_stop(self->spinner);
    gtk_widget_set_opacity(self->figure, has_map ? 1 : 0.2);
    hs_set_remark(self->remark, remark);
    hs_set_remark(self->fault, fault);
}

static void on_previewed(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(HsPreview) preview = hs_worker_run_finish(result, NULL);
    if (!preview)
        return;
    HsPreviewPane *self = user_data;
    const HsWorldMap *map = &preview->map;
    if (map->picture) {
        char number[HS_NUMBER_SIZE];
        gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(map->picture));
        gtk_picture_set_paintable(self->legend, GDK_PAINTABLE(map->legend));
        gtk_label_set_text(self->caption, preview->caption);
        gtk_label_set_text(self->low, hs_number_format(number, map->low, 3));
        gtk_label_set_text(self->high, hs_number_format(number, map->high, 3));
    }
    self->sound = !preview->fault;
    show_status(self, map->picture, self->sound ? preview->remark : NULL, preview->fault);
    g_signal_emit(self, changed_signal, 0);
}

void hs_preview_pane_show(HsPreviewPane *self, const HsProblemSpec *spec)
{
    if (hs_problem_spec_equal(spec, &self->shown))
        return;
    hs_problem_spec_clear(&self->shown);
    hs_problem_spec_copy(spec, &self->shown);
    self->sound = true;
    g_autofree char *title = hs_problem_spec_title(spec);
    gtk_label_set_text(self->title, title);
    gtk_spinner_start(self->spinner);

    HsProblemSpec *input = g_new(HsProblemSpec, 1);
    hs_problem_spec_copy(spec, input);
    hs_worker_run_async(self->worker, &preview_job, input, on_previewed, self);
}

void hs_preview_pane_refuse(HsPreviewPane *self, const char *reason, bool is_mistake)
{
    hs_worker_cancel(self->worker);
    hs_problem_spec_clear(&self->shown);
    self->sound = false;
    gtk_label_set_text(self->title, "Nothing to Solve Yet");
    show_status(self, false, is_mistake ? NULL : reason, is_mistake ? reason : NULL);
}

bool hs_preview_pane_is_sound(HsPreviewPane *self)
{
    return self->sound;
}

static void dispose(GObject *object)
{
    HsPreviewPane *self = HS_PREVIEW_PANE(object);
    g_clear_pointer(&self->worker, hs_worker_release);
    hs_problem_spec_clear(&self->shown);
    G_OBJECT_CLASS(hs_preview_pane_parent_class)->dispose(object);
}

static void hs_preview_pane_class_init(HsPreviewPaneClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    changed_signal = hs_signal_new_changed(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/preview-pane"));
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, title);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, caption);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, low);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, high);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, remark);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, fault);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, picture);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, legend);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, figure);
    gtk_widget_class_bind_template_child(widget_class, HsPreviewPane, spinner);
}

static void hs_preview_pane_init(HsPreviewPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
}
