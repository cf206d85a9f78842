#include "app/problem/file-group.h"

#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/model/worker.h"
#include "app/problem/problem-page.h"
#include "app/problem/variable-row.h"
#include "io/extension.h"
#include "io/input.h"

/* The first of the extensions of data are those of tables, which may list a mesh's points too. */
#define N_TABLE_EXTENSIONS 5

struct _HsFileGroup {
    AdwPreferencesGroup parent_instance;
    AdwActionRow *file_row, *reading_row, *unit_row;
    HsVariableRow *variable_row;
    GtkButton *choose;
    GtkLabel *notes, *warnings, *fault;

    HsFileKind kind;
    void (*on_read)(void *owner, const HsFileContents *contents);
    void *owner;
    HsWorker *worker;
    bool is_recalling; /* whether that is the worker's job */
    char *offer_path;  /* of the file that the choices are about */
    GtkFileChooserNative *chooser;
};

G_DEFINE_FINAL_TYPE(HsFileGroup, hs_file_group, ADW_TYPE_PREFERENCES_GROUP)

static unsigned changed_signal;

static const struct {
    const char *title, *formats, *button;
    const HsJob *job;
    const char *extensions[12];
} kinds[] = {
    [HS_FILE_DATA] = {"Open Data",
                      "CSV or plain table, ICGEM .gdf or .gfc, SHADR, netCDF",
                      "Open Data…",
                      &hs_data_job,
                      {".csv", ".tsv", ".txt", ".dat", ".xyz", ".gdf", ".gfc", ".nc", ".grd",
                       ".tab", ".gz"}},
    [HS_FILE_MESH] = {"Open a Mesh",
                      "OFF, OBJ, PLY, STL, Gmsh, or a list of points",
                      "Open Mesh…",
                      &hs_mesh_job,
                      {".off", ".obj", ".ply", ".stl", ".msh"}},
    [HS_FILE_MODEL] = {"Open a Shape Model",
                       "OFF, OBJ, PLY, STL, Gmsh, or a plate model",
                       "Open Model…",
                       &hs_model_job,
                       {".off", ".obj", ".ply", ".stl", ".msh", ".tab"}},
};

bool hs_file_may_be(GFile *file, HsFileKind kind)
{
    g_autofree char *name = g_file_get_basename(file);
    for (const char *const *extension = kinds[kind].extensions; *extension; extension++)
        if (name && hs_path_has_extension(name, *extension))
            return true;
    return false;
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

static void show_notes(HsFileGroup *self, const GPtrArray *notes)
{
    g_autofree char *warnings = notes ? hs_input_join_notes(notes, true) : NULL;
    g_autofree char *others = notes ? hs_input_join_notes(notes, false) : NULL;
    hs_set_remark(self->warnings, warnings);
    hs_set_remark(self->notes, others);
}

static void show_offer(HsFileGroup *self, const char *path, const HsDataOffer *offer)
{
    g_free(self->offer_path);
    self->offer_path = g_strdup(path);
    hs_variable_row_show(self->variable_row, path, offer);
    gtk_widget_set_visible(GTK_WIDGET(self->unit_row), offer->needs_kind);
}

static void on_file_read(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(HsFileReading) reading = hs_worker_run_finish(result, NULL);
    if (!reading)
        return;
    HsFileGroup *self = user_data;
    if (!reading->fault && !self->is_recalling)
        self->on_read(self->owner, &reading->contents);
    if (!reading->fault) {
        name_row(self->file_row, reading->contents.path);
        show_notes(self, reading->notes);
    }
    if (!reading->fault || (reading->offer.variables && !self->is_recalling))
        show_offer(self, reading->contents.path, &reading->offer);
    if (!self->is_recalling)
        show_state(self, reading->fault ? reading->fault->message : NULL);
}

static void start_reading(HsFileGroup *self, const char *path, const char *variable,
                          bool as_gravity)
{
    HsFileOrder *order = g_new(HsFileOrder, 1);
    *order = (HsFileOrder){
        {.data_path = g_strdup(path), .variable = g_strdup(variable), .data_kind = HS_DATA_GRAVITY},
        as_gravity};
    name_row(self->reading_row, path);
    self->is_recalling = false;
    hs_worker_run_async(self->worker, kinds[self->kind].job, order, on_file_read, self);
    show_state(self, NULL);
}

void hs_file_group_open(HsFileGroup *self, GFile *file)
{
    g_autofree char *path = g_file_get_path(file);
    if (path)
        start_reading(self, path, NULL, false);
    else
        show_state(self, "Only files on this computer can be used");
}

static void on_variable_chosen(HsFileGroup *self)
{
    start_reading(self, self->offer_path, hs_variable_row_get_chosen(self->variable_row), false);
}

static void activate_take_as_mgal(GtkWidget *widget, const char *action, GVariant *parameter)
{
    HsFileGroup *self = HS_FILE_GROUP(widget);
    start_reading(self, self->offer_path, hs_variable_row_get_chosen(self->variable_row), true);
}

bool hs_file_group_is_reading(HsFileGroup *self)
{
    return hs_worker_is_busy(self->worker) && !self->is_recalling;
}

void hs_file_group_set_path(HsFileGroup *self, const char *path)
{
    if (self->is_recalling)
        hs_worker_cancel(self->worker);
    name_row(self->file_row, path);
    show_notes(self, NULL);
    show_offer(self, path, &(HsDataOffer){0});
}

void hs_file_group_recall(HsFileGroup *self, const HsProblemSpec *spec)
{
    if (!spec->data_path || hs_file_group_is_reading(self) ||
        !g_file_test(spec->data_path, G_FILE_TEST_IS_REGULAR))
        return;
    HsFileOrder *order = g_new0(HsFileOrder, 1);
    hs_problem_spec_copy(spec, &order->spec);
    self->is_recalling = true;
    hs_worker_run_async(self->worker, &hs_recall_job, order, on_file_read, self);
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
    g_clear_pointer(&self->offer_path, g_free);
    G_OBJECT_CLASS(hs_file_group_parent_class)->dispose(object);
}

static void hs_file_group_class_init(HsFileGroupClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    changed_signal = hs_signal_new_changed(klass);
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "file.choose", NULL, activate_choose);
    gtk_widget_class_install_action(widget_class, "file.stop", NULL, activate_stop);
    gtk_widget_class_install_action(widget_class, "file.take-as-mgal", NULL, activate_take_as_mgal);
    g_type_ensure(HS_TYPE_VARIABLE_ROW);
    gtk_widget_class_set_template_from_resource(widget_class, HS_TEMPLATE("problem/file-group"));
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, file_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, reading_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, choose);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, notes);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, warnings);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, variable_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, unit_row);
    gtk_widget_class_bind_template_child(widget_class, HsFileGroup, fault);
}

static void hs_file_group_init(HsFileGroup *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->worker = hs_worker_new();
    hs_signal_listen(self->variable_row, "changed", on_variable_chosen, self);
}
