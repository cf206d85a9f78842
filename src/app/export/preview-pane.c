#include "app/export/preview-pane.h"

#include "app/export/preview.h"

/* In the widget's units. */
#define MARGIN 20
#define CHECK_SIZE 8

/* A preview that is quicker than this replaces the last one without a spinner flashing between. */
#define PATIENCE_MILLISECONDS 300

struct _HsExportPreviewPane {
    AdwBin parent_instance;
    GtkStack *stack;
    GtkDrawingArea *area;
    GtkTextView *text;
    AdwStatusPage *failure;
    GtkLabel *caption;
    GtkSpinner *spinner;

    HsExportRequest *request;
    HsExportPreview *preview;   /* NULL after a failure */
    HsExportPreviewCache cache; /* empty while a thread has it */
    bool failed;
    GCancellable *running; /* NULL while no thread is */
    bool stale;            /* the request or the size has changed since it began */
    int frame;
    guint timer; /* for the spinner while running, otherwise for the next frame */
};

G_DEFINE_FINAL_TYPE(HsExportPreviewPane, hs_export_preview_pane, ADW_TYPE_BIN)

static guint updated_signal;

typedef struct {
    HsExportPreviewPane *preview; /* referenced, and for the main thread alone */
    HsExportRequest *request;
    HsExportPreviewCache cache;
    int width, height, frame;
} Order;

static void start(HsExportPreviewPane *self);

static void work(GTask *task, void *source, void *data, GCancellable *cancellable)
{
    Order *order = data;
    GError *error = NULL;
    HsExportPreview *preview =
        hs_export_preview_new(order->request, &order->cache, order->width, order->height,
                              order->frame, &(HsProgress){.cancellable = cancellable}, &error);
    if (preview)
        g_task_return_pointer(task, preview, (GDestroyNotify)hs_export_preview_free);
    else
        g_task_return_error(task, error);
}

static void on_frame_due(void *data)
{
    HsExportPreviewPane *self = data;
    self->timer = 0;
    self->frame++;
    start(self);
}

static void on_patience_over(void *data)
{
    HsExportPreviewPane *self = data;
    self->timer = 0;
    gtk_spinner_start(self->spinner);
}

/* Takes the preview; without one there is an error. */
static void present(HsExportPreviewPane *self, HsExportPreview *preview, const GError *error)
{
    hs_export_preview_free(self->preview);
    self->preview = preview;
    self->failed = !preview;
    if (!preview) {
        g_autofree char *reason = g_markup_escape_text(error->message, -1);
        reason[0] = g_ascii_toupper(reason[0]);
        adw_status_page_set_description(self->failure, reason);
    } else if (preview->text) {
        gtk_text_buffer_set_text(gtk_text_view_get_buffer(self->text), preview->text, -1);
    }
    gtk_label_set_text(self->caption, preview ? preview->caption : "");
    gtk_stack_set_visible_child_name(self->stack, !preview        ? "failure"
                                                  : preview->text ? "text"
                                                                  : "image");
    gtk_widget_queue_draw(GTK_WIDGET(self->area));
    g_signal_emit(self, updated_signal, 0);
}

static void on_finished(GObject *source, GAsyncResult *result, void *data)
{
    g_autofree Order *order = data;
    g_autoptr(HsExportPreviewPane) self = order->preview;
    g_autoptr(GError) error = NULL;
    g_autoptr(HsExportPreview) preview = g_task_propagate_pointer(G_TASK(result), &error);
    hs_export_request_free(order->request);
    self->cache = order->cache;
    g_clear_object(&self->running);
    g_clear_handle_id(&self->timer, g_source_remove);
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;

    gtk_spinner_stop(self->spinner);
    if (preview || !self->stale)
        present(self, g_steal_pointer(&preview), error);
    if (self->stale)
        start(self);
    else if (self->preview && self->preview->n_frames > 1)
        self->timer = g_timeout_add_once((guint)(1000 * self->request->options.frame_seconds),
                                         on_frame_due, self);
}

/* One preview is made at a time; the latest request waits for it. */
static void start(HsExportPreviewPane *self)
{
    const int width = gtk_widget_get_width(GTK_WIDGET(self->stack)) - 2 * MARGIN;
    const int height = gtk_widget_get_height(GTK_WIDGET(self->stack)) - 2 * MARGIN;
    self->stale = true;
    if (self->running || !self->request || width < 1 || height < 1)
        return;
    self->stale = false;

    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(self));
    Order *order = g_new(Order, 1);
    *order = (Order){
        .preview = g_object_ref(self),
        .request = hs_export_request_copy(self->request),
        .cache = self->cache,
        .width = scale * width,
        .height = scale * height,
        .frame = self->frame,
    };
    self->cache = (HsExportPreviewCache){0};
    self->running = g_cancellable_new();
    g_clear_handle_id(&self->timer, g_source_remove);
    self->timer = g_timeout_add_once(PATIENCE_MILLISECONDS, on_patience_over, self);

    g_autoptr(GTask) task = g_task_new(NULL, self->running, on_finished, order);
    g_task_set_task_data(task, order, NULL);
    g_task_run_in_thread(task, work);
}

void hs_export_preview_pane_show(HsExportPreviewPane *self, const HsExportRequest *request)
{
    /* Other changes let the thread finish, since its scene serves the next preview too. */
    if (self->request && self->request->name != request->name) {
        g_cancellable_cancel(self->running);
        self->frame = 0;
    }
    hs_export_request_free(self->request);
    self->request = hs_export_request_copy(request);
    start(self);
}

bool hs_export_preview_pane_has_failed(HsExportPreviewPane *self)
{
    return self->failed;
}

/* A sheet with a soft shadow, chequered to show through where the export is transparent. */
static void draw_paper(cairo_t *cr, int width, int height)
{
    cairo_set_source_rgba(cr, 0, 0, 0, 0.03);
    for (int spread = 1; spread <= 4; spread++) {
        cairo_rectangle(cr, -spread, 1 - spread, width + 2 * spread, height + 2 * spread);
        cairo_fill(cr);
    }
    cairo_rectangle(cr, 0, 0, width, height);
    cairo_clip(cr);

    cairo_surface_t *tile = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 2, 2);
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(tile);
    pixels[0] = pixels[3] = 0xffffff;
    pixels[1] = pixels[2] = 0xe2e2e2;
    cairo_surface_mark_dirty(tile);
    cairo_save(cr);
    cairo_scale(cr, CHECK_SIZE, CHECK_SIZE);
    cairo_set_source_surface(cr, tile, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_REPEAT);
    cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
    cairo_paint(cr);
    cairo_restore(cr);
    cairo_surface_destroy(tile);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, void *data)
{
    const HsExportPreviewPane *self = data;
    if (!self->preview || !self->preview->image)
        return;
    cairo_surface_t *image = self->preview->image;
    const int scale = gtk_widget_get_scale_factor(GTK_WIDGET(area));
    const int image_width = cairo_image_surface_get_width(image) / scale;
    const int image_height = cairo_image_surface_get_height(image) / scale;
    cairo_translate(cr, floor((width - image_width) / 2.0), floor((height - image_height) / 2.0));
    draw_paper(cr, image_width, image_height);
    cairo_scale(cr, 1.0 / scale, 1.0 / scale);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
}

static void unmap(GtkWidget *widget)
{
    HsExportPreviewPane *self = HS_EXPORT_PREVIEW_PANE(widget);
    g_cancellable_cancel(self->running);
    g_clear_handle_id(&self->timer, g_source_remove);
    GTK_WIDGET_CLASS(hs_export_preview_pane_parent_class)->unmap(widget);
}

static void finalize(GObject *object)
{
    HsExportPreviewPane *self = HS_EXPORT_PREVIEW_PANE(object);
    hs_export_request_free(self->request);
    hs_export_preview_free(self->preview);
    hs_export_preview_cache_clear(&self->cache);
    G_OBJECT_CLASS(hs_export_preview_pane_parent_class)->finalize(object);
}

static void hs_export_preview_pane_class_init(HsExportPreviewPaneClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    updated_signal = g_signal_new("updated", HS_TYPE_EXPORT_PREVIEW_PANE, G_SIGNAL_RUN_LAST, 0,
                                  NULL, NULL, NULL, G_TYPE_NONE, 0);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    widget_class->unmap = unmap;
    gtk_widget_class_set_template_from_resource(
        widget_class, "/org/hypersphere/Hypersphere/export/export-preview.ui");
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, stack);
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, area);
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, text);
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, failure);
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, caption);
    gtk_widget_class_bind_template_child(widget_class, HsExportPreviewPane, spinner);
    gtk_widget_class_bind_template_callback(widget_class, start);
}

static void hs_export_preview_pane_init(HsExportPreviewPane *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    gtk_drawing_area_set_draw_func(self->area, draw, self, NULL);
}
