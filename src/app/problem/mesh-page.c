#include "app/problem/mesh-page.h"

#include <hypersphere/error.h>

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/model/worker.h"
#include "app/problem/file-group.h"
#include "app/problem/world-map.h"
#include "base/limits.h"
#include "mesh/refine.h"

/* The picture is refined no further than this: finer edges would run together. */
#define MOST_DRAWN_TRIANGLES 13000

struct _HsMeshPage {
    AdwPreferencesPage parent_instance;
    GtkToggleButton *octahedron, *icosahedron, *from_file;
    HsFileGroup *file;
    GtkAdjustment *level;
    GtkWidget *figure;
    GtkPicture *picture;
    GtkLabel *counts;

    char *path;
    HsMesh *mesh; /* of the file */
    HsWorker *worker;
};

G_DEFINE_FINAL_TYPE(HsMeshPage, hs_mesh_page, ADW_TYPE_PREFERENCES_PAGE)

static unsigned changed_signal;

typedef struct {
    HsMesh *mesh;
    int level;
} Sketch;

static void sketch_free(void *data)
{
    Sketch *sketch = data;
    hs_mesh_unref(sketch->mesh);
    g_free(sketch);
}

static void *draw_sketch(const void *input, const HsProgress *progress, GError **error)
{
    const Sketch *sketch = input;
    g_autoptr(HsMesh) mesh = hs_mesh_ref(sketch->mesh);
    for (int k = 0; k < sketch->level && 4 * (int64_t)mesh->n_triangles <= MOST_DRAWN_TRIANGLES;
         k++) {
        g_autoptr(HsMesh) coarse = g_steal_pointer(&mesh);
        mesh = hs_mesh_refine_uniform(coarse, error);
        if (!mesh)
            return NULL;
    }
    return hs_world_map_of_mesh(mesh).picture;
}

static const HsJob sketch_job = {draw_sketch, sketch_free, g_object_unref};

static void on_sketched(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GdkTexture) picture = hs_worker_run_finish(result, NULL);
    if (picture)
        gtk_picture_set_paintable(HS_MESH_PAGE(user_data)->picture, GDK_PAINTABLE(picture));
}

/* NULL while there is no file's. */
static HsMesh *chosen_mesh(HsMeshPage *self)
{
    if (gtk_toggle_button_get_active(self->from_file))
        return self->mesh ? hs_mesh_ref(self->mesh) : NULL;
    return gtk_toggle_button_get_active(self->icosahedron) ? hs_mesh_new_icosahedron()
                                                           : hs_mesh_new_octahedron();
}

/* By Euler's formula. */
static double count_vertices(const HsMesh *mesh, int level)
{
    return ldexp(mesh->n_triangles, 2 * level) / 2 + 2;
}

static void on_edited(HsMeshPage *self)
{
    g_autoptr(HsMesh) mesh = chosen_mesh(self);
    const int level = (int)gtk_adjustment_get_value(self->level);
    gtk_widget_set_visible(self->figure, mesh != NULL);
    if (mesh) {
        const double vertices = count_vertices(mesh, level);
        g_autofree char *counts =
            g_strdup_printf("%.0f vertices, %.0f triangles", vertices, 2 * vertices - 4);
        gtk_label_set_text(self->counts, counts);
        const Sketch sketch = {hs_mesh_ref(mesh), level};
        hs_worker_run_async(self->worker, &sketch_job, g_memdup2(&sketch, sizeof sketch),
                            on_sketched, self);
    }
    g_signal_emit(self, changed_signal, 0);
}

static void adopt_mesh(HsMeshPage *self, const char *path, const HsMesh *mesh)
{
    g_free(self->path);
    g_clear_pointer(&self->mesh, hs_mesh_unref);
    self->path = g_strdup(path);
    self->mesh = hs_mesh_ref(mesh);
    hs_file_group_set_path(self->file, path);
}

/* The level that suited the mesh before could make this one enormous. */
static void on_read(void *page, const HsFileContents *contents)
{
    adopt_mesh(page, contents->path, contents->mesh);
    gtk_adjustment_set_value(HS_MESH_PAGE(page)->level, 0);
}

void hs_mesh_page_load(HsMeshPage *self, const HsSettings *settings)
{
    if (settings->start_mesh) {
        adopt_mesh(self, settings->mesh_name, settings->start_mesh);
        gtk_toggle_button_set_active(self->from_file, TRUE);
    } else if (g_strcmp0(settings->mesh_name, "icosahedron") == 0) {
        gtk_toggle_button_set_active(self->icosahedron, TRUE);
    }
    gtk_adjustment_set_value(self->level, settings->level);
    on_edited(self);
}

bool hs_mesh_page_save(HsMeshPage *self, HsSettings *settings, GError **error)
{
    const bool from_file = gtk_toggle_button_get_active(self->from_file);
    const bool reading = from_file && hs_file_group_is_reading(self->file);
    g_autoptr(HsMesh) mesh = chosen_mesh(self);
    if (reading || !mesh) {
        g_set_error_literal(error, HS_ERROR, HS_ERROR_INPUT,
                            reading ? "The start mesh is being read."
                                    : "Open a start mesh, or choose a built-in one.");
        return false;
    }
    settings->level = (int)gtk_adjustment_get_value(self->level);
    if (count_vertices(mesh, settings->level) > HS_MAX_UNKNOWNS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                    "The start mesh would have more than the limit of %d vertices",
                    HS_MAX_UNKNOWNS);
        return false;
    }
    const bool icosahedron = gtk_toggle_button_get_active(self->icosahedron);
    g_free(settings->mesh_name);
    g_clear_pointer(&settings->start_mesh, hs_mesh_unref);
    settings->mesh_name = g_strdup(from_file     ? self->path
                                   : icosahedron ? "icosahedron"
                                                 : "octahedron");
    settings->start_mesh = from_file ? g_steal_pointer(&mesh) : NULL;
    return true;
}

void hs_mesh_page_open(HsMeshPage *self, GFile *file)
{
    gtk_toggle_button_set_active(self->from_file, TRUE);
    hs_file_group_open(self->file, file);
}

static void dispose(GObject *object)
{
    HsMeshPage *self = HS_MESH_PAGE(object);
    g_clear_pointer(&self->worker, hs_worker_release);
    g_clear_pointer(&self->path, g_free);
    g_clear_pointer(&self->mesh, hs_mesh_unref);
    G_OBJECT_CLASS(hs_mesh_page_parent_class)->dispose(object);
}

static void hs_mesh_page_class_init(HsMeshPageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    changed_signal = hs_signal_new_changed(klass);
    g_type_ensure(HS_TYPE_FILE_GROUP);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/mesh-page"));
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, octahedron);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, icosahedron);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, from_file);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, file);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, level);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, figure);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, picture);
    gtk_widget_class_bind_template_child(widget_class, HsMeshPage, counts);
}

static void hs_mesh_page_init(HsMeshPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
    hs_file_group_set_up(self->file, HS_FILE_MESH, on_read, self);
    hs_signal_listen(self->file, "changed", on_edited, self);
    hs_signal_listen(self->icosahedron, "toggled", on_edited, self);
    hs_signal_listen(self->from_file, "toggled", on_edited, self);
    hs_signal_listen(self->level, "value-changed", on_edited, self);
}
