#include "app/canvas/globe-area.h"

#include "app/canvas/gl-view.h"
#include "app/common/graphics.h"
#include "app/common/texture.h"
#include "app/model/signals.h"
#include "app/model/worker.h"

struct _HsGlobeArea {
    GtkWidget parent_instance;
    HsFrame *frame;

    GtkWidget *gl_area;
    char *gl_failure;
    unsigned switch_source;

    HsWorker *painter;
    GdkTexture *painted;
    bool painted_is_stale;
};

G_DEFINE_FINAL_TYPE(HsGlobeArea, hs_globe_area, GTK_TYPE_WIDGET)

static unsigned changed_signal, drawn_signal;

/* With cairo */

static void *paint(const void *input, const HsProgress *progress, GError **error)
{
    const HsFrame *frame = input;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, frame->width * frame->scale, frame->height * frame->scale);
    cairo_surface_set_device_scale(image, frame->scale, frame->scale);
    for (int i = 0; i < frame->n_viewports; i++) {
        const GdkRectangle place = frame->viewports[i].place;
        cairo_t *cr = cairo_create(image);
        cairo_translate(cr, place.x, place.y);
        cairo_rectangle(cr, 0, 0, place.width, place.height);
        cairo_clip(cr);
        hs_picture_draw(&frame->viewports[i].picture, cr, place.width, place.height, progress);
        cairo_destroy(cr);
    }
    cairo_surface_flush(image);
    return image;
}

static const HsJob paint_job = {paint, (GDestroyNotify)hs_frame_unref,
                                (GDestroyNotify)cairo_surface_destroy};

static void start_painting(HsGlobeArea *self);

static void on_painted(GObject *worker, GAsyncResult *result, void *user_data)
{
    cairo_surface_t *image = hs_worker_run_finish(result, NULL);
    if (!image)
        return;
    HsGlobeArea *self = user_data;
    g_clear_object(&self->painted);
    self->painted = hs_texture_take(image);
    gtk_widget_queue_draw(GTK_WIDGET(self));
    g_signal_emit(self, drawn_signal, 0);
    if (self->painted_is_stale)
        start_painting(self);
}

/* A frame under way is finished first, or a moving sphere would never be seen. */
static void start_painting(HsGlobeArea *self)
{
    self->painted_is_stale = hs_worker_is_busy(self->painter);
    if (!self->painted_is_stale && self->frame && self->frame->width > 0 && self->frame->height > 0)
        hs_worker_run_async(self->painter, &paint_job, hs_frame_ref(self->frame), on_painted, self);
}

static gboolean switch_to_cairo(void *user_data)
{
    HsGlobeArea *self = user_data;
    self->switch_source = 0;
    g_clear_pointer(&self->gl_area, gtk_widget_unparent);
    start_painting(self);
    g_signal_emit(self, changed_signal, 0);
    return G_SOURCE_REMOVE;
}

/* With OpenGL */

static void on_gl_failed(HsGlobeArea *self, const char *reason)
{
    if (self->gl_failure)
        return;
    self->gl_failure = g_strdup(reason);
    self->switch_source = g_idle_add_full(G_PRIORITY_HIGH, switch_to_cairo, self, NULL);
}

static gboolean on_gl_render(HsGlobeArea *self)
{
    g_signal_emit(self, drawn_signal, 0);
    return FALSE;
}

static void hs_globe_area_realize(GtkWidget *widget)
{
    HsGlobeArea *self = HS_GLOBE_AREA(widget);
    GTK_WIDGET_CLASS(hs_globe_area_parent_class)->realize(widget);
    if (self->gl_area || self->gl_failure)
        return;
    if (GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget)))) {
        self->gl_failure = g_strdup(hs_graphics_get()->failure);
        return;
    }
    hs_worker_cancel(self->painter);
    self->gl_area = g_object_new(HS_TYPE_GL_VIEW, NULL);
    g_signal_connect_swapped(self->gl_area, "failed", G_CALLBACK(on_gl_failed), self);
    g_signal_connect_swapped(self->gl_area, "render", G_CALLBACK(on_gl_render), self);
    gtk_widget_set_parent(self->gl_area, widget);
    if (self->frame)
        hs_gl_view_show(HS_GL_VIEW(self->gl_area), self->frame);
}

void hs_globe_area_show(HsGlobeArea *self, int n_viewports, const HsViewport *viewports)
{
    g_autoptr(HsFrame) before = self->frame;
    self->frame = hs_frame_new(GTK_WIDGET(self), n_viewports, viewports);
    if (self->gl_area)
        hs_gl_view_show(HS_GL_VIEW(self->gl_area), self->frame);
    else
        start_painting(self);
}

const char *hs_globe_area_get_gl_failure(HsGlobeArea *self)
{
    return self->gl_failure;
}

static void hs_globe_area_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    HsGlobeArea *self = HS_GLOBE_AREA(widget);
    if (self->gl_area && !self->gl_failure) {
        gtk_widget_snapshot_child(widget, self->gl_area, snapshot);
    } else if (self->painted) {
        const float scale = gtk_widget_get_scale_factor(widget);
        const float width = gdk_texture_get_width(self->painted) / scale;
        const float height = gdk_texture_get_height(self->painted) / scale;
        gtk_snapshot_append_texture(snapshot, self->painted,
                                    &GRAPHENE_RECT_INIT(0, 0, width, height));
    }
}

static void hs_globe_area_dispose(GObject *object)
{
    HsGlobeArea *self = HS_GLOBE_AREA(object);
    g_clear_handle_id(&self->switch_source, g_source_remove);
    g_clear_pointer(&self->gl_area, gtk_widget_unparent);
    g_clear_pointer(&self->painter, hs_worker_release);
    g_clear_object(&self->painted);
    g_clear_pointer(&self->frame, hs_frame_unref);
    g_clear_pointer(&self->gl_failure, g_free);
    G_OBJECT_CLASS(hs_globe_area_parent_class)->dispose(object);
}

static void hs_globe_area_class_init(HsGlobeAreaClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = hs_globe_area_dispose;
    GTK_WIDGET_CLASS(klass)->realize = hs_globe_area_realize;
    GTK_WIDGET_CLASS(klass)->snapshot = hs_globe_area_snapshot;
    gtk_widget_class_set_layout_manager_type(GTK_WIDGET_CLASS(klass), GTK_TYPE_BIN_LAYOUT);
    changed_signal = hs_signal_new_changed(klass);
    drawn_signal = g_signal_new("drawn", HS_TYPE_GLOBE_AREA, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void hs_globe_area_init(HsGlobeArea *self)
{
    self->painter = hs_worker_new();
}
