#include "app/problem/surface-page.h"

#include <hypersphere/error.h>

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/problem/body-picture.h"
#include "app/problem/file-group.h"
#include "base/number.h"

/* In pixels: twice the size on the screen. */
#define PICTURE_SIZE 560

struct _HsSurfacePage {
    AdwPreferencesPage parent_instance;
    GtkToggleButton *sphere, *ellipsoid, *cube, *from_formula, *from_file;
    GtkEditable *semi_axes, *formula;
    HsFileGroup *file;
    GtkPicture *picture;
    GtkLabel *measures;

    HsWorker *worker;
    bool loading;
    HsProblemSpec model; /* the surface of the file */
    HsProblemSpec made;  /* that of the controls, unless there is a fault */
    GError *fault;
};

static void page_init(HsProblemPageInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(HsSurfacePage, hs_surface_page, ADW_TYPE_PREFERENCES_PAGE,
                              G_IMPLEMENT_INTERFACE(HS_TYPE_PROBLEM_PAGE, page_init))

/* A surface as it is asked for, perhaps without its body; and then as it is made. */
typedef struct {
    HsProblemSpec spec;
    GdkTexture *picture;
    GError *fault;
} Draft;

static void draft_free(Draft *draft)
{
    hs_problem_spec_clear(&draft->spec);
    g_clear_object(&draft->picture);
    g_clear_error(&draft->fault);
    g_free(draft);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Draft, draft_free)

static void *make_surface(const void *input, const HsProgress *progress, GError **error)
{
    const HsProblemSpec *asked = &((const Draft *)input)->spec;
    Draft *draft = g_new0(Draft, 1);
    if (hs_problem_spec_set_surface(&draft->spec, asked->surface, asked->surface_formula,
                                    asked->body, &draft->fault))
        draft->picture = hs_body_picture_new(&draft->spec, PICTURE_SIZE, true, progress);
    return draft;
}

static const HsJob surface_job = {make_surface, (GDestroyNotify)draft_free,
                                  (GDestroyNotify)draft_free};

static void show_measures(HsSurfacePage *self)
{
    const HsBody *body = self->made.body;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "Volume %s, area %s",
                    hs_number_text(body ? body->volume : 4 * G_PI / 3, 6).text,
                    hs_number_text(hs_body_area(body), 6).text);
    if (body && body->faces)
        g_string_append_printf(text, ", %d triangles", body->faces->n_triangles);
    gtk_label_set_text(self->measures, text->str);
}

/* The last picture stays, faded, while there is no new one. */
static void on_made(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(Draft) draft = hs_worker_run_finish(result, NULL);
    if (!draft)
        return;
    HsSurfacePage *self = user_data;
    const bool was_pending = self->fault != NULL;
    g_clear_error(&self->fault);
    self->fault = g_steal_pointer(&draft->fault);
    gtk_widget_set_opacity(gtk_widget_get_parent(GTK_WIDGET(self->picture)), self->fault ? 0.2 : 1);
    if (!self->fault) {
        hs_problem_spec_take_surface(&self->made, &draft->spec);
        gtk_picture_set_paintable(self->picture, GDK_PAINTABLE(draft->picture));
        show_measures(self);
    }
    if (was_pending)
        hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

static void start_making(HsSurfacePage *self, const HsProblemSpec *asked)
{
    Draft *draft = g_new0(Draft, 1);
    hs_problem_spec_copy(asked, &draft->spec);
    hs_worker_run_async(self->worker, &surface_job, draft, on_made, self);
}

/* What is still to be done, or NULL. */
static const char *read_controls(HsSurfacePage *self, HsProblemSpec *asked)
{
    if (gtk_toggle_button_get_active(self->cube))
        asked->surface = g_strdup("cube");
    if (gtk_toggle_button_get_active(self->from_formula))
        asked->surface_formula = g_strstrip(g_strdup(gtk_editable_get_text(self->formula)));
    if (gtk_toggle_button_get_active(self->ellipsoid)) {
        asked->surface = g_strstrip(g_strdup(gtk_editable_get_text(self->semi_axes)));
        return hs_surface_is_ellipsoid(asked->surface)
                   ? NULL
                   : "Type three semi-axes, with commas between them.";
    }
    if (!gtk_toggle_button_get_active(self->from_file))
        return NULL;
    hs_problem_spec_take_surface(asked, &self->model);
    return hs_file_group_is_reading(self->file) ? "The shape model is being read."
           : !asked->body                       ? "Open a shape model, or choose another surface."
                                                : NULL;
}

static void on_edited(HsSurfacePage *self)
{
    if (self->loading)
        return;
    g_auto(HsProblemSpec) asked = {0};
    const char *missing = read_controls(self, &asked);
    g_clear_error(&self->fault);
    g_set_error_literal(&self->fault, HS_ERROR, HS_ERROR_INPUT,
                        missing ? missing : "The surface is being made.");
    if (missing) {
        hs_worker_cancel(self->worker);
        gtk_widget_set_opacity(gtk_widget_get_parent(GTK_WIDGET(self->picture)), 0.2);
    } else {
        start_making(self, &asked);
    }
    hs_problem_page_changed(HS_PROBLEM_PAGE(self));
}

static void on_read(void *page, const HsFileContents *contents)
{
    hs_problem_spec_take_surface(&HS_SURFACE_PAGE(page)->model, &contents->spec);
}

static void load(HsProblemPage *page, const HsProblemSpec *spec)
{
    HsSurfacePage *self = HS_SURFACE_PAGE(page);
    GtkToggleButton *chosen = spec->body ? self->cube : self->sphere;
    self->loading = true;
    if (spec->surface_formula) {
        chosen = self->from_formula;
        gtk_editable_set_text(self->formula, spec->surface_formula);
    } else if (hs_surface_is_ellipsoid(spec->surface)) {
        chosen = self->ellipsoid;
        gtk_editable_set_text(self->semi_axes, spec->surface);
    } else if (hs_surface_is_file(spec->surface)) {
        chosen = self->from_file;
        hs_problem_spec_take_surface(&self->model, spec);
        hs_file_group_set_path(self->file, spec->surface);
    }
    gtk_toggle_button_set_active(chosen, TRUE);
    self->loading = false;
    g_clear_error(&self->fault);
    hs_problem_spec_take_surface(&self->made, spec);
    start_making(self, &self->made);
}

static bool save(HsProblemPage *page, HsProblemSpec *spec, GError **error)
{
    HsSurfacePage *self = HS_SURFACE_PAGE(page);
    if (self->fault)
        g_propagate_error(error, g_error_copy(self->fault));
    else
        hs_problem_spec_take_surface(spec, &self->made);
    return !self->fault;
}

static void page_init(HsProblemPageInterface *interface)
{
    interface->load = load;
    interface->save = save;
}

void hs_surface_page_open(HsSurfacePage *self, GFile *file)
{
    gtk_toggle_button_set_active(self->from_file, TRUE);
    hs_file_group_open(self->file, file);
}

static void dispose(GObject *object)
{
    HsSurfacePage *self = HS_SURFACE_PAGE(object);
    self->loading = true;
    g_clear_pointer(&self->worker, hs_worker_release);
    hs_problem_spec_clear(&self->model);
    hs_problem_spec_clear(&self->made);
    g_clear_error(&self->fault);
    G_OBJECT_CLASS(hs_surface_page_parent_class)->dispose(object);
}

static void hs_surface_page_class_init(HsSurfacePageClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    g_type_ensure(HS_TYPE_FILE_GROUP);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/surface-page"));
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, sphere);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, ellipsoid);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, cube);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, from_formula);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, from_file);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, semi_axes);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, formula);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, file);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, picture);
    gtk_widget_class_bind_template_child(widget_class, HsSurfacePage, measures);
}

static void on_toggled(HsSurfacePage *self, GtkToggleButton *button)
{
    if (gtk_toggle_button_get_active(button))
        on_edited(self);
}

static void hs_surface_page_init(HsSurfacePage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
    hs_file_group_set_up(self->file, HS_FILE_MODEL, on_read, self);
    void *const editors[] = {self->semi_axes, self->formula, self->file};
    for (size_t i = 0; i < G_N_ELEMENTS(editors); i++)
        hs_signal_listen(editors[i], "changed", on_edited, self);
    GtkToggleButton *const buttons[] = {self->sphere, self->ellipsoid, self->cube,
                                        self->from_formula, self->from_file};
    for (size_t i = 0; i < G_N_ELEMENTS(buttons); i++)
        hs_signal_listen(buttons[i], "toggled", on_toggled, self);
}
