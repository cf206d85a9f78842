#include "app/problem/file-group.h"

#include "app/model/signals.h"
#include "app/model/worker.h"
#include "app/problem/problem-page.h"
#include "app/template.h"
#include "io/data/data-file.h"
#include "io/extension.h"
#include "io/mesh/mesh-file.h"

/* The first of the extensions of data are those of tables, which may list a mesh's points too. */
#define N_TABLE_EXTENSIONS 5

struct _HsFileGroup {
    AdwPreferencesGroup parent_instance;
    AdwActionRow *file_row, *reading_row;
    GtkButton *choose;
    GtkLabel *notes, *fault;

    HsFileKind kind;
    void (*on_read)(void *owner, const HsFileContents *contents);
    void *owner;
    HsWorker *worker;
    GtkFileChooserNative *chooser;
};

G_DEFINE_FINAL_TYPE(HsFileGroup, hs_file_group, ADW_TYPE_PREFERENCES_GROUP)

static unsigned changed_signal;

static const struct {
    const char *title, *formats, *button;
    const char *extensions[9];
} kinds[] = {
    [HS_FILE_DATA] = {"Open Data",
                      "CSV or plain table, ICGEM .gdf or .gfc, netCDF",
                      "Open Data…",
                      {".csv", ".tsv", ".txt", ".dat", ".xyz", ".gdf", ".gfc", ".nc", ".grd"}},
    [HS_FILE_MESH] = {"Open a Mesh",
                      "OFF, OBJ, PLY, STL, Gmsh, or a list of points",
                      "Open Mesh…",
                      {".off", ".obj", ".ply", ".stl", ".msh"}},
};

typedef struct {
    HsFileContents contents;
    GPtrArray *notes;
} Reading;

static void reading_free(Reading *reading)
{
    g_free(reading->contents.path);
    hs_problem_spec_clear(&reading->contents.spec);
    g_clear_pointer(&reading->contents.mesh, hs_mesh_unref);
    g_ptr_array_unref(reading->notes);
    g_free(reading);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Reading, reading_free)

static Reading *reading_new(const char *path)
{
    Reading *reading = g_new0(Reading, 1);
    reading->contents.path = g_strdup(path);
    reading->notes = g_ptr_array_new_null_terminated(4, g_free, TRUE);
    return reading;
}

static void *read_data(const void *path, const HsProgress *progress, GError **error)
{
    g_autoptr(Reading) reading = reading_new(path);
    if (!hs_data_file_read(path, NULL, &reading->contents.spec, reading->notes, progress, error))
        return NULL;
    return g_steal_pointer(&reading);
}

static void *read_mesh(const void *path, const HsProgress *progress, GError **error)
{
    g_autoptr(Reading) reading = reading_new(path);
    reading->contents.mesh = hs_mesh_file_read(path, reading->notes, progress, error);
    return reading->contents.mesh ? g_steal_pointer(&reading) : NULL;
}

static const HsJob jobs[] = {
    [HS_FILE_DATA] = {read_data, g_free, (GDestroyNotify)reading_free},
    [HS_FILE_MESH] = {read_mesh, g_free, (GDestroyNotify)reading_free},
};

HsFileKind hs_file_kind_of(GFile *file)
{
    g_autofree char *name = g_file_get_basename(file);
    for (const char *const *extension = kinds[HS_FILE_MESH].extensions; *extension; extension++)
        if (name && hs_path_has_extension(name, *extension))
            return HS_FILE_MESH;
    return HS_FILE_DATA;
}

static void name_row(AdwActionRow *row, const char *path)
{
    g_autofree char *name = g_filename_display_basename(path);
    adw_preferences_row_set_title(ADW_PREFERENCES_ROW(row), name);
}

static void show_state(HsFileGroup *self, const char *fault)
{
    gtk_widget_set_visible(GTK_WIDGET(self->reading_row), hs_file_group_is_reading(self));
    hs_set_remark(self->fault, fault);
    g_signal_emit(self, changed_signal, 0);
}

static void on_file_read(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Reading) reading = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsFileGroup *self = user_data;
    if (reading) {
        self->on_read(self->owner, &reading->contents);
        g_autofree char *notes = g_strjoinv("\n", (char **)reading->notes->pdata);
        name_row(self->file_row, reading->contents.path);
        hs_set_remark(self->notes, notes);
    }
    show_state(self, reading ? NULL : error->message);
}

void hs_file_group_open(HsFileGroup *self, GFile *file)
{
    char *path = g_file_get_path(file);
    if (path) {
        name_row(self->reading_row, path);
        hs_worker_run_async(self->worker, &jobs[self->kind], path, on_file_read, self);
    }
    show_state(self, path ? NULL : "Only files on this computer can be used");
}

bool hs_file_group_is_reading(HsFileGroup *self)
{
    return hs_worker_is_busy(self->worker);
}

void hs_file_group_set_path(HsFileGroup *self, const char *path)
{
    name_row(self->file_row, path);
    hs_set_remark(self->notes, NULL);
}

void hs_file_group_set_up(HsFileGroup *self, HsFileKind kind,
                          void (*on_read)(void *owner, const HsFileContents *contents), void *owner)
{
    self->kind = kind;
    self->on_read = on_read;
    self->owner = owner;
    adw_action_row_set_subtitle(self->file_row, kinds[kind].formats);
    gtk_button_set_label(self->choose, kinds[kind].button);
}

static void on_chosen(HsFileGroup *self, int response)
{
    if (response != GTK_RESPONSE_ACCEPT)
        return;
    g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser));
    if (file)
        hs_file_group_open(self, file);
}

static void add_filters(GtkFileChooser *chooser, HsFileKind kind)
{
    g_autoptr(GtkFileFilter) known = gtk_file_filter_new();
    gtk_file_filter_set_name(known, kinds[kind].formats);
    for (size_t i = 0; i < G_N_ELEMENTS(kinds[kind].extensions); i++) {
        if (kinds[kind].extensions[i])
            gtk_file_filter_add_suffix(known, kinds[kind].extensions[i] + 1);
        if (kind == HS_FILE_MESH && i < N_TABLE_EXTENSIONS)
            gtk_file_filter_add_suffix(known, kinds[HS_FILE_DATA].extensions[i] + 1);
    }
    gtk_file_chooser_add_filter(chooser, known);
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, "All files");
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
}

static void activate_choose(GtkWidget *widget, const char *action, GVariant *parameter)
{
    HsFileGroup *self = HS_FILE_GROUP(widget);
    if (!self->chooser) {
        self->chooser = gtk_file_chooser_native_new(kinds[self->kind].title,
                                                    GTK_WINDOW(gtk_widget_get_root(widget)),
                                                    GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
        gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
        add_filters(GTK_FILE_CHOOSER(self->chooser), self->kind);
        hs_signal_listen(self->chooser, "response", on_chosen, self);
    }
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(self->chooser));
}

static void activate_stop(GtkWidget *widget, const char *action, GVariant *parameter)
{
    hs_worker_cancel(HS_FILE_GROUP(widget)->worker);
    show_state(HS_FILE_GROUP(widget), NULL);
}

static void dispose(GObject *object)
{
    HsFileGroup *self = HS_FILE_GROUP(object);
    g_clear_pointer(&self->worker, hs_worker_release);
    g_clear_object(&self->chooser);
    G_OBJECT_CLASS(hs_file_group_parent_class)->dispose(object);
}

static void hs_file_group_class_init(HsFileGroupClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    changed_signal = hs_signal_new_changed(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "file.choose", NULL, activate_choose);
    gtk_widget_class_install_action(widget_class, "file.stop", NULL, activate_stop);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/file-group"));
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, file_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, reading_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, choose);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, notes);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, fault);
}

static void hs_file_group_init(HsFileGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
}
