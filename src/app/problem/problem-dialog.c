#include "app/problem/problem-dialog.h"

#include <hypersphere/error.h>

#include "app/common/number-entry.h"
#include "app/common/question.h"
#include "app/common/spin-buttons.h"
#include "app/common/template.h"
#include "app/model/signals.h"
#include "app/problem/data-page.h"
#include "app/problem/file-group.h"
#include "app/problem/flow-page.h"
#include "app/problem/formula-page.h"
#include "app/problem/gallery-page.h"
#include "app/problem/mesh-page.h"
#include "app/problem/preview-pane.h"
#include "app/problem/sources-page.h"
#include "app/problem/surface-page.h"
#include "base/limits.h"
#include "problem-resources.h"

/* In the order of the stack. */
typedef enum {
    PAGE_GALLERY,
    PAGE_SOURCES,
    PAGE_FLOW,
    PAGE_FORMULA,
    PAGE_DATA,
    PAGE_SURFACE,
    PAGE_MESH,
    N_PAGES
} PageId;

/* A page is built when it is first shown: all of them at once would stall the window. */
typedef struct {
    AdwBin *holder;
    GtkWidget *widget;     /* NULL until then */
    bool is_offered;       /* whether `waiting` was set */
    HsProblemSpec waiting; /* what it is to show when it is built */
    bool own_work;         /* whether it holds more than an example */
} Page;

struct _HsProblemDialog {
    AdwWindow parent_instance;
    AdwViewStack *stack;
    HsPreviewPane *preview;
    GtkEditable *screen, *omega;
    GtkWidget *omega_row, *interior_row;
    GtkSwitch *interior;

    HsSettings *given;
    HsWorker *sorter;   /* finds out whether a file is a shape model */
    double omega_value; /* NaN while it is wrong */
    Page pages[N_PAGES];
    unsigned first_page_source;
    PageId current; /* the page of a problem that was shown last */
    bool edited;    /* so that closing would lose something */
    bool loading;   /* the pages' changes are not the user's */
};

G_DEFINE_FINAL_TYPE(HsProblemDialog, hs_problem_dialog, ADW_TYPE_WINDOW)

static unsigned applied_signal;

static PageId editor_of(const HsProblemSpec *spec)
{
    return spec->kind == HS_PROBLEM_SOURCES   ? PAGE_SOURCES
           : spec->kind == HS_PROBLEM_FLOW    ? PAGE_FLOW
           : spec->kind == HS_PROBLEM_FORMULA ? PAGE_FORMULA
                                              : PAGE_DATA;
}

/* The page of sources places them by direction and depth, and so within the unit ball. */
static void move_sources(HsProblemSpec *spec, HsVec3 (*move)(const HsBody *body, HsVec3 point))
{
    for (size_t i = 0; i < spec->n_sources; i++)
        spec->sources[i].position = move(spec->body, spec->sources[i].position);
}

static bool save_surface(HsProblemDialog *self, HsProblemSpec *spec, GError **error)
{
    const Page *page = &self->pages[PAGE_SURFACE];
    if (!page->widget)
        hs_problem_spec_take_surface(spec, &page->waiting);
    else if (!hs_problem_page_save(HS_PROBLEM_PAGE(page->widget), spec, error))
        return false;
    move_sources(spec, hs_body_from_ball);
    return true;
}

/* The settings that the pages describe. HS_ERROR_INPUT says what is still to be done. */
static HsSettings *collect(HsProblemDialog *self, GError **error)
{
    g_autoptr(HsSettings) settings = hs_settings_copy(self->given);
    HsProblemSpec *spec = &settings->problem;
    hs_problem_spec_clear(spec);
    GtkWidget *mesh = self->pages[PAGE_MESH].widget;
    const bool saved =
        hs_problem_page_save(HS_PROBLEM_PAGE(self->pages[self->current].widget), spec, error) &&
        save_surface(self, spec, error);
    const bool has_sides = self->current != PAGE_GALLERY && hs_problem_spec_is_neumann(spec);
    gtk_widget_set_sensitive(self->interior_row, has_sides);
    g_autofree char *screen = g_strstrip(g_strdup(gtk_editable_get_text(self->screen)));
    hs_problem_spec_set_screen(spec, *screen && !spec->body ? screen : NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->screen), !spec->body);
    gtk_widget_set_sensitive(self->omega_row, !spec->screen);
    if (!saved || (mesh && !hs_mesh_page_save(HS_MESH_PAGE(mesh), settings, error)))
        return NULL;
    spec->omega = spec->screen ? 1 : self->omega_value;
    if (isnan(spec->omega)) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE,
                    "ω must be a number of a size from " G_STRINGIFY(
                        HS_MIN_OMEGA) " to " G_STRINGIFY(HS_MAX_OMEGA));
        return NULL;
    }
    spec->interior = has_sides && gtk_switch_get_active(self->interior);
    return hs_settings_validate(settings, error) ? g_steal_pointer(&settings) : NULL;
}

static void update_apply(HsProblemDialog *self)
{
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "dialog.apply",
                                  hs_preview_pane_is_sound(self->preview));
}

static void update(HsProblemDialog *self)
{
    if (self->loading || !self->given || !self->pages[self->current].widget)
        return;
    g_autoptr(GError) error = NULL;
    g_autoptr(HsSettings) settings = collect(self, &error);
    if (self->current == PAGE_FORMULA)
        hs_formula_page_test_exact(HS_FORMULA_PAGE(self->pages[PAGE_FORMULA].widget), settings);
    if (settings)
        hs_preview_pane_show(self->preview, &settings->problem);
    else
        hs_preview_pane_refuse(self->preview, error->message, error->code != HS_ERROR_INPUT);
    update_apply(self);
}

static void offer(HsProblemDialog *self, PageId id, const HsProblemSpec *spec)
{
    Page *page = &self->pages[id];
    hs_problem_spec_clear(&page->waiting);
    hs_problem_spec_copy(spec, &page->waiting);
    move_sources(&page->waiting, hs_body_to_ball);
    page->is_offered = true;
    if (page->widget) {
        self->loading = true;
        hs_problem_page_load(HS_PROBLEM_PAGE(page->widget), &page->waiting);
        self->loading = false;
        hs_problem_spec_clear(&page->waiting);
    }
}

static void show_surface(HsProblemDialog *self, const HsProblemSpec *spec)
{
    offer(self, PAGE_SURFACE, spec);
    gtk_editable_set_text(self->screen, spec->screen ? spec->screen : "");
}

/* An example is there to be taken further, on the page of its kind. */
static void offer_example(HsProblemDialog *self)
{
    g_auto(HsProblemSpec) example = {0};
    hs_problem_page_save(HS_PROBLEM_PAGE(self->pages[PAGE_GALLERY].widget), &example, NULL);
    show_surface(self, &example);
    if (!self->pages[editor_of(&example)].own_work)
        offer(self, editor_of(&example), &example);
}

static void on_edited(HsProblemDialog *self)
{
    self->edited = self->given != NULL;
    update(self);
}

static void build_page(HsProblemDialog *self, PageId id);

static void on_page_changed(HsProblemDialog *self, GtkWidget *widget)
{
    if (self->loading)
        return;
    if (widget == self->pages[PAGE_GALLERY].widget)
        offer_example(self);
    /* An example has its own surface. Another one is put in a stream, as on the command line. */
    if (widget == self->pages[PAGE_SURFACE].widget && self->current == PAGE_GALLERY) {
        self->current = PAGE_FLOW;
        build_page(self, PAGE_FLOW);
        gtk_widget_set_visible(self->pages[PAGE_FLOW].widget, FALSE);
    }
    for (PageId id = PAGE_SOURCES; id <= PAGE_DATA; id++)
        self->pages[id].own_work = self->pages[id].own_work || widget == self->pages[id].widget;
    on_edited(self);
}

static void build_page(HsProblemDialog *self, PageId id)
{
    const GType types[N_PAGES] = {HS_TYPE_GALLERY_PAGE, HS_TYPE_SOURCES_PAGE, HS_TYPE_FLOW_PAGE,
                                  HS_TYPE_FORMULA_PAGE, HS_TYPE_DATA_PAGE,    HS_TYPE_SURFACE_PAGE,
                                  HS_TYPE_MESH_PAGE};
    Page *page = &self->pages[id];
    if (page->widget)
        return;
    page->widget = g_object_new(types[id], NULL);
    if (id == PAGE_MESH)
        hs_mesh_page_load(HS_MESH_PAGE(page->widget), self->given);
    else if (page->is_offered)
        hs_problem_page_load(HS_PROBLEM_PAGE(page->widget), &page->waiting);
    hs_problem_spec_clear(&page->waiting);
    hs_signal_listen(page->widget, "changed", on_page_changed, self);
    adw_bin_set_child(page->holder, page->widget);
}

static bool is_showing(HsProblemDialog *self, PageId id)
{
    return adw_view_stack_get_visible_child(self->stack) == GTK_WIDGET(self->pages[id].holder);
}

/* The other pages are made invisible, or the stack would go on presenting their controls, which
 * cannot be pressed, to assistive tools. */
static void on_page_shown(HsProblemDialog *self)
{
    if (!self->given)
        return;
    for (PageId id = 0; id < N_PAGES; id++) {
        const bool showing = is_showing(self, id);
        if (showing)
            build_page(self, id);
        if (showing && id == PAGE_GALLERY && self->current != id)
            offer_example(self);
        if (showing && id < PAGE_SURFACE)
            self->current = id;
        if (self->pages[id].widget)
            gtk_widget_set_visible(self->pages[id].widget, showing);
    }
    update(self);
}

static GtkWidget *turn_to(HsProblemDialog *self, PageId id)
{
    adw_view_stack_set_visible_child(self->stack, GTK_WIDGET(self->pages[id].holder));
    on_page_shown(self);
    return self->pages[id].widget;
}

/* Apart from the window's own making, which takes as long. A dropped mesh may have turned to its
 * page by now. */
static void build_first_page(void *dialog)
{
    HsProblemDialog *self = dialog;
    self->first_page_source = 0;
    build_page(self, self->current);
    on_page_shown(self);
}

static void on_omega_edited(HsProblemDialog *self)
{
    self->omega_value = hs_number_entry_read(self->omega, -HS_MAX_OMEGA, HS_MAX_OMEGA);
    hs_entry_set_wrong(self->omega, !(fabs(self->omega_value) >= HS_MIN_OMEGA));
    on_edited(self);
}

static void activate_apply(GtkWidget *widget, const char *action, GVariant *parameter)
{
    g_autoptr(HsSettings) settings = collect(HS_PROBLEM_DIALOG(widget), NULL);
    if (settings)
        g_signal_emit(widget, applied_signal, 0, settings);
}

static void on_answered(HsProblemDialog *self, const char *response)
{
    if (g_str_equal(response, "discard"))
        gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_close_request(HsProblemDialog *self)
{
    hs_spin_buttons_commit(GTK_WIDGET(self));
    if (!self->edited)
        return FALSE;
    AdwMessageDialog *question =
        hs_ask_before_discarding(GTK_WINDOW(self), "Discard the Changes?",
                                 "They have not been applied.", "_Keep Editing", NULL);
    hs_signal_listen(question, "response", on_answered, self);
    return TRUE;
}

/* On the mesh's page, a table is a list of points. */
static void open_as(HsProblemDialog *self, GFile *file, bool is_model)
{
    if (is_model)
        hs_surface_page_open(HS_SURFACE_PAGE(turn_to(self, PAGE_SURFACE)), file);
    else if (hs_file_may_be(file, HS_FILE_MESH) || is_showing(self, PAGE_MESH))
        hs_mesh_page_open(HS_MESH_PAGE(turn_to(self, PAGE_MESH)), file);
    else
        hs_data_page_open(HS_DATA_PAGE(turn_to(self, PAGE_DATA)), file);
}

static void on_sorted(GObject *worker, GAsyncResult *result, void *dialog)
{
    g_autoptr(HsFileReading) reading = hs_worker_run_finish(result, NULL);
    g_autoptr(GFile) file = reading ? g_file_new_for_path(reading->contents.path) : NULL;
    if (file)
        open_as(dialog, file, !reading->fault);
}

/* A mesh that is a sphere is a start mesh, unless the page of the surface is showing. */
void hs_problem_dialog_open_file(HsProblemDialog *self, GFile *file)
{
    const bool may_be_model = hs_file_may_be(file, HS_FILE_MODEL);
    g_autofree char *path = g_file_get_path(file);
    hs_worker_cancel(self->sorter);
    if (!path || !may_be_model || is_showing(self, PAGE_SURFACE)) {
        open_as(self, file, may_be_model);
        return;
    }
    const HsFileOrder order = {.spec.data_path = g_steal_pointer(&path)};
    hs_worker_run_async(self->sorter, &hs_sorting_job, g_memdup2(&order, sizeof order), on_sorted,
                        self);
}

static gboolean on_drop(HsProblemDialog *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    if (files)
        hs_problem_dialog_open_file(self, files->data);
    return files != NULL;
}

static void load(HsProblemDialog *self, const HsSettings *settings)
{
    const HsProblemSpec *spec = &settings->problem;
    show_surface(self, spec);
    hs_number_entry_set(self->omega, spec->omega);
    self->omega_value = spec->omega;
    gtk_switch_set_active(self->interior, spec->interior);
    const bool is_listed = hs_gallery_page_lists(spec), is_example = is_listed && !spec->interior;
    if (is_listed)
        offer(self, PAGE_GALLERY, spec);
    offer(self, editor_of(spec), spec);
    self->pages[editor_of(spec)].own_work = !is_example;
    self->current = is_example ? PAGE_GALLERY : editor_of(spec);
    adw_view_stack_set_visible_child(self->stack, GTK_WIDGET(self->pages[self->current].holder));
    self->given = hs_settings_ref(settings); /* until now, no handler did anything */
    update_apply(self);
    self->first_page_source = g_idle_add_once(build_first_page, self);
}

HsProblemDialog *hs_problem_dialog_new(GtkWindow *parent, const HsSettings *settings)
{
    HsProblemDialog *self = g_object_new(HS_TYPE_PROBLEM_DIALOG, "transient-for", parent, NULL);
    load(self, settings);
    return self;
}

static void dispose(GObject *object)
{
    HsProblemDialog *self = HS_PROBLEM_DIALOG(object);
    g_clear_handle_id(&self->first_page_source, g_source_remove);
    g_clear_pointer(&self->sorter, hs_worker_release);
    g_clear_pointer(&self->given, hs_settings_unref);
    for (PageId id = 0; id < N_PAGES; id++)
        hs_problem_spec_clear(&self->pages[id].waiting);
    G_OBJECT_CLASS(hs_problem_dialog_parent_class)->dispose(object);
}

static void hs_problem_dialog_class_init(HsProblemDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = dispose;
    applied_signal = g_signal_new("applied", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    g_resources_register(hs_problem_get_resource());
    g_type_ensure(HS_TYPE_PREVIEW_PANE);

    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_install_action(widget_class, "dialog.apply", NULL, activate_apply);
    gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
    gtk_widget_class_set_template_from_resource(widget_class,
                                                HS_TEMPLATE("problem/problem-dialog"));
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, stack);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, screen);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, omega);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, omega_row);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, interior_row);
    gtk_widget_class_bind_template_child(widget_class, HsProblemDialog, interior);
}

static void hs_problem_dialog_init(HsProblemDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->sorter = hs_worker_new();
    GtkWidget *holder = gtk_widget_get_first_child(GTK_WIDGET(self->stack));
    for (PageId id = 0; id < N_PAGES; id++, holder = gtk_widget_get_next_sibling(holder))
        self->pages[id].holder = ADW_BIN(holder);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);
    hs_signal_listen(self->stack, "notify::visible-child", on_page_shown, self);
    hs_signal_listen(self->preview, "changed", update_apply, self);
    hs_signal_listen(self->screen, "changed", on_edited, self);
    hs_signal_listen(self->omega, "changed", on_omega_edited, self);
    hs_signal_listen(self->interior, "notify::active", on_edited, self);

    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    hs_signal_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
