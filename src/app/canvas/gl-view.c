#include "app/canvas/gl-view.h"

#include <epoxy/gl.h>

#include "app/model/worker.h"
#include "render/gl/gl-globe.h"

/* A frame with the tables of its scenes; those that are yet to be packed are NULL. */
typedef struct {
    HsFrame *frame;
    HsTables *tables[HS_MAX_RUNS];
} Packed;

/* What the card holds for a viewport. */
typedef struct {
    HsGlScene *scene;
    HsStep *marked; /* whose marks it has */
} Uploaded;

struct _HsGlView {
    GtkGLArea parent_instance;
    HsWorker *packer;
    HsFrame *waiting; /* for the packer to finish an earlier one */
    Packed *shown;
    HsGlGlobe *globe;
    Uploaded uploaded[HS_MAX_RUNS];
};

G_DEFINE_FINAL_TYPE(HsGlView, hs_gl_view, GTK_TYPE_GL_AREA)

static unsigned failed_signal;

/* With those tables that the nullable `earlier` has. */
static Packed *packed_new(const HsFrame *frame, const Packed *earlier)
{
    Packed *packed = g_new0(Packed, 1);
    packed->frame = hs_frame_ref(frame);
    for (int i = 0; earlier && i < frame->n_viewports; i++)
        if (earlier->tables[i] && earlier->tables[i]->scene == frame->viewports[i].picture.scene)
            packed->tables[i] = hs_tables_ref(earlier->tables[i]);
    return packed;
}

static void packed_free(void *data)
{
    Packed *packed = data;
    for (int i = 0; i < HS_MAX_RUNS; i++)
        hs_tables_unref(packed->tables[i]);
    hs_frame_unref(packed->frame);
    g_free(packed);
}

static void *pack(const void *input, const HsProgress *progress, GError **error)
{
    const HsFrame *frame = ((const Packed *)input)->frame;
    Packed *packed = packed_new(frame, input);
    for (int i = 0; i < frame->n_viewports; i++) {
        if (!packed->tables[i])
            packed->tables[i] = hs_tables_new(frame->viewports[i].picture.scene, progress, error);
        if (!packed->tables[i]) {
            packed_free(packed);
            return NULL;
        }
    }
    return packed;
}

static const HsJob pack_job = {pack, packed_free, packed_free};

static void present(HsGlView *self, Packed *packed)
{
    g_clear_pointer(&self->shown, packed_free);
    self->shown = packed;
    gtk_gl_area_queue_render(GTK_GL_AREA(self));
}

static void on_packed(GObject *worker, GAsyncResult *result, void *user_data)
{
    Packed *packed = hs_worker_run_finish(result, NULL);
    if (!packed)
        return;
    HsGlView *self = user_data;
    present(self, packed);
    g_autoptr(HsFrame) next = g_steal_pointer(&self->waiting);
    if (next)
        hs_gl_view_show(self, next);
}

void hs_gl_view_show(HsGlView *self, const HsFrame *frame)
{
    /* A frame under way is finished first, or a quick run would never be seen. */
    if (hs_worker_is_busy(self->packer)) {
        hs_frame_unref(self->waiting);
        self->waiting = hs_frame_ref(frame);
        return;
    }
    Packed *packed = packed_new(frame, self->shown);
    for (int i = 0; i < frame->n_viewports; i++) {
        if (!packed->tables[i]) {
            hs_worker_run_async(self->packer, &pack_job, packed, on_packed, self);
            return;
        }
    }
    present(self, packed);
}

static void uploaded_clear(Uploaded *uploaded)
{
    g_clear_pointer(&uploaded->scene, hs_gl_scene_free);
    g_clear_pointer(&uploaded->marked, hs_step_unref);
}

static bool upload(Uploaded *uploaded, const HsTables *tables, const HsViewport *viewport,
                   GError **error)
{
    if (!uploaded->scene || hs_gl_scene_tables(uploaded->scene) != tables) {
        uploaded_clear(uploaded);
        uploaded->scene = hs_gl_scene_new(tables, error);
    }
    if (uploaded->scene && viewport->picture.marks && uploaded->marked != viewport->step) {
        hs_gl_scene_set_marks(uploaded->scene, viewport->picture.marks);
        hs_step_unref(uploaded->marked);
        uploaded->marked = hs_step_ref(viewport->step);
    }
    return uploaded->scene;
}

static gboolean hs_gl_view_render(GtkGLArea *area, GdkGLContext *context)
{
    HsGlView *self = HS_GL_VIEW(area);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT);
    if (!self->globe || !self->shown)
        return TRUE;

    const HsFrame *frame = self->shown->frame;
    for (int i = frame->n_viewports; i < HS_MAX_RUNS; i++)
        uploaded_clear(&self->uploaded[i]);
    for (int i = 0; i < frame->n_viewports; i++) {
        const HsViewport *viewport = &frame->viewports[i];
        g_autoptr(GError) error = NULL;
        if (!upload(&self->uploaded[i], self->shown->tables[i], viewport, &error)) {
            g_signal_emit(self, failed_signal, 0, error->message);
            break;
        }
        const GdkRectangle place = viewport->place;
        glViewport(frame->scale * place.x, frame->scale * (frame->height - place.y - place.height),
                   frame->scale * place.width, frame->scale * place.height);
        hs_gl_globe_draw(self->globe, self->uploaded[i].scene, &viewport->picture, frame->scale);
    }
    return TRUE;
}

/* Unlike GtkGLArea's own, this context may be of either desktop GL or GLES. */
static GdkGLContext *hs_gl_view_create_context(GtkGLArea *area)
{
    g_autoptr(GError) error = NULL;
    GdkSurface *surface = gtk_native_get_surface(gtk_widget_get_native(GTK_WIDGET(area)));
    g_autoptr(GdkGLContext) context = gdk_surface_create_gl_context(surface, &error);
    if (context && gdk_gl_context_realize(context, &error))
        return g_steal_pointer(&context);
    gtk_gl_area_set_error(area, error);
    return NULL;
}

static void hs_gl_view_realize(GtkWidget *widget)
{
    GtkGLArea *area = GTK_GL_AREA(widget);
    GTK_WIDGET_CLASS(hs_gl_view_parent_class)->realize(widget);
    g_autoptr(GError) error = NULL;
    if (gtk_gl_area_get_error(area)) {
        error = g_error_copy(gtk_gl_area_get_error(area));
    } else {
        gtk_gl_area_make_current(area);
        HS_GL_VIEW(widget)->globe = hs_gl_globe_new(&error);
    }
    if (error)
        g_signal_emit(widget, failed_signal, 0, error->message);
}

static void hs_gl_view_unrealize(GtkWidget *widget)
{
    HsGlView *self = HS_GL_VIEW(widget);
    if (self->globe)
        gtk_gl_area_make_current(GTK_GL_AREA(widget));
    for (int i = 0; i < HS_MAX_RUNS; i++)
        uploaded_clear(&self->uploaded[i]);
    g_clear_pointer(&self->globe, hs_gl_globe_free);
    GTK_WIDGET_CLASS(hs_gl_view_parent_class)->unrealize(widget);
}

static void hs_gl_view_dispose(GObject *object)
{
    HsGlView *self = HS_GL_VIEW(object);
    g_clear_pointer(&self->packer, hs_worker_release);
    g_clear_pointer(&self->waiting, hs_frame_unref);
    g_clear_pointer(&self->shown, packed_free);
    G_OBJECT_CLASS(hs_gl_view_parent_class)->dispose(object);
}

static void hs_gl_view_class_init(HsGlViewClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = hs_gl_view_dispose;
    GTK_WIDGET_CLASS(klass)->realize = hs_gl_view_realize;
    GTK_WIDGET_CLASS(klass)->unrealize = hs_gl_view_unrealize;
    GTK_GL_AREA_CLASS(klass)->create_context = hs_gl_view_create_context;
    GTK_GL_AREA_CLASS(klass)->render = hs_gl_view_render;
    failed_signal = g_signal_new("failed", HS_TYPE_GL_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                 G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void hs_gl_view_init(HsGlView *self)
{
    self->packer = hs_worker_new();
    /* A toast or a panel that is drawn anew leaves the picture as it is. */
    gtk_gl_area_set_auto_render(GTK_GL_AREA(self), FALSE);
}
