/* Opening, saving and dropping files. */
#include "app/window-private.h"

#include "app/model/run-jobs.h"
#include "app/model/sources.h"
#include "io/run/run-file.h"

static void adopt_path(HsWindow *self, const char *path)
{
    char *own = g_strdup(path);
    g_free(self->path);
    self->path = own;
}

/* Gets either the run that was read or written, or the error. */
typedef void (*Outcome)(HsWindow *self, const HsSavedRun *saved, const GError *error);

static void finish_job(GAsyncResult *result, void *window, Outcome outcome)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsSavedRun) saved = hs_worker_run_finish(result, &error);
    if (!hs_worker_was_cancelled(error))
        outcome(window, saved, error);
}

/* Choosing a file */

static GtkFileChooser *chooser_new(HsWindow *self, const char *title, GtkFileChooserAction action,
                                   GCallback respond)
{
    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(title, GTK_WINDOW(self), action, NULL, NULL);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(self->chooser), TRUE);
    hs_signal_listen(self->chooser, "response", respond, self);

    g_autoptr(GtkFileFilter) runs = gtk_file_filter_new();
    gtk_file_filter_set_name(runs, "Saved runs and studies");
    gtk_file_filter_add_suffix(runs, &HS_RUN_FILE_EXTENSION[1]);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(self->chooser), runs);
    return GTK_FILE_CHOOSER(self->chooser);
}

/* NULL, after saying so, for a file that is not on this computer. */
static char *local_path(HsWindow *self, GFile *file)
{
    char *path = g_file_get_path(file);
    if (!path)
        hs_workspace_notify_user(self->workspace, "Only files on this computer can be used");
    return path;
}

static GFile *chosen_file(HsWindow *self, int response)
{
    if (response != GTK_RESPONSE_ACCEPT)
        return NULL;
    return gtk_file_chooser_get_file(GTK_FILE_CHOOSER(self->chooser));
}

/* Saving */

static void report_not_saved(HsWindow *self, const char *reason)
{
    hs_window_drop_sequel(self);
    hs_window_show_error(self, "Nothing Was Saved", reason);
}

static void after_saving(HsWindow *self, const HsSavedRun *saved, const GError *error)
{
    if (!saved) {
        report_not_saved(self, error->message);
        return;
    }
    g_autofree char *name = g_filename_display_basename(saved->path);
    g_autofree char *notice = g_strdup_printf("Saved “%s”", name);
    if (hs_study_length(saved->study) == 1) {
        adopt_path(self, saved->path);
        hs_session_set_saved(self->session, hs_study_run(saved->study, 0));
    } else if (g_strcmp0(saved->path, self->path) == 0) { /* the session's run was in that file */
        g_autoptr(HsRun) nothing = hs_run_new_empty();
        hs_session_set_saved(self->session, nothing);
    }
    if (self->saving)
        hs_comparison_set_saved(self->saving, saved->path, saved->study);
    hs_window_note_recent(self, saved->path);
    hs_window_update_title(self);
    hs_workspace_notify_user(self->workspace, notice);
    if (self->closing && !self->sequel)
        gtk_window_close(GTK_WINDOW(self));
    else
        hs_window_run_sequel(self);
}

static void on_saved(GObject *worker, GAsyncResult *result, void *window)
{
    finish_job(result, window, after_saving);
}

/* The nullable comparison, or else the session's run. */
static void save_to(HsWindow *self, const char *path, HsComparison *comparison)
{
    const HsView *view = &hs_look_get(hs_workspace_get_look(self->workspace))->view;
    g_autoptr(HsStudy) study = comparison ? hs_study_copy(hs_comparison_get_study(comparison))
                                          : hs_study_new_single(hs_session_get_run(self->session));
    g_set_weak_pointer(&self->saving, comparison);
    self->closing = false;
    hs_workspace_run_file_job(self->workspace, hs_saved_run_writing(),
                              hs_saved_run_new(path, study, view), on_saved, self);
}

/* With its extension; NULL if nothing is to be written. */
static char *path_to_save(HsWindow *self, int response)
{
    g_autoptr(GFile) file = chosen_file(self, response);
    g_autofree char *path = file ? local_path(self, file) : NULL;
    if (!path) {
        hs_window_drop_sequel(self);
        return NULL;
    }
    const bool complete = hs_run_file_can_write(path);
    g_autofree char *full = g_strconcat(path, complete ? "" : HS_RUN_FILE_EXTENSION, NULL);
    /* The chooser has asked about replacing only the name that was typed. */
    if (complete || !g_file_test(full, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&full);
    report_not_saved(self, "A run of that name exists. To replace it, choose it from the list.");
    return NULL;
}

static void on_save_chosen(HsWindow *self, int response)
{
    g_autofree char *path = path_to_save(self, response);
    if (path)
        save_to(self, path, NULL);
}

static void on_save_study_chosen(HsWindow *self, int response)
{
    g_autofree char *path = path_to_save(self, response);
    if (path && hs_workspace_get_step(self->workspace))
        save_to(self, path, hs_workspace_get_comparison(self->workspace));
    else if (path)
        report_not_saved(self, "The comparison has started again, and has no step yet.");
}

/* After Reset, or after undoing Open, the file holds another run, and Save must leave it alone. */
static bool has_own_path(HsWindow *self)
{
    return self->path && hs_session_descends_from_saved(self->session);
}

const char *hs_window_own_path(HsWindow *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    return comparison ? hs_comparison_get_path(comparison) : has_own_path(self) ? self->path : NULL;
}

bool hs_window_is_saved(HsWindow *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    return comparison ? hs_comparison_is_saved(comparison) : hs_session_is_saved(self->session);
}

static void choose_where_to_save(HsWindow *self, bool as_study)
{
    GtkFileChooser *chooser =
        chooser_new(self, as_study ? "Save Study" : "Save Run", GTK_FILE_CHOOSER_ACTION_SAVE,
                    as_study ? G_CALLBACK(on_save_study_chosen) : G_CALLBACK(on_save_chosen));
    const char *example = hs_session_get_settings(self->session)->problem.example;
    const char *path = as_study ? hs_window_own_path(self) : has_own_path(self) ? self->path : NULL;
    g_autofree char *name = path ? g_filename_display_basename(path)
                                 : g_strconcat(example ? example : "run", as_study ? " study" : "",
                                               HS_RUN_FILE_EXTENSION, NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void hs_window_save(HsWindow *self)
{
    if (has_own_path(self))
        save_to(self, self->path, NULL);
    else
        choose_where_to_save(self, false);
}

/* Opening */

static void after_opening(HsWindow *self, const HsSavedRun *saved, const GError *error)
{
    if (!saved) {
        if (hs_session_get_settings(self->session))
            hs_window_show_error(self, "The Run Cannot Be Opened", error->message);
        else
            g_signal_emit_by_name(self, "open-failed", error);
        return;
    }
    HsPlayer *player = hs_workspace_get_player(self->workspace);
    hs_player_set_playing(player, false);
    hs_workspace_end_comparison(self->workspace);
    hs_sources_put_down_tool(self->workspace);
    const HsRun *run = hs_study_run(saved->study, 0);
    const bool several = hs_study_length(saved->study) > 1;
    adopt_path(self, several ? NULL : saved->path);
    hs_session_load(self->session, run, hs_run_length(run) - 1);
    hs_player_set_limits(player, hs_limits_from_settings(hs_step_settings(hs_run_last(run))));
    hs_look_set_view(hs_workspace_get_look(self->workspace), &saved->view);
    if (several)
        hs_workspace_open_study(self->workspace, saved->study, saved->path);
    hs_window_note_recent(self, saved->path);
}

static void after_adding(HsWindow *self, const HsSavedRun *saved, const GError *error)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    if (!saved)
        hs_window_show_error(self, "The Run Cannot Be Opened", error->message);
    else if (comparison)
        hs_comparison_add(comparison, saved->study, false);
}

static void on_read_to_add(GObject *worker, GAsyncResult *result, void *window)
{
    finish_job(result, window, after_adding);
}

static bool is_saving(HsWindow *self)
{
    const bool saving = hs_workspace_get_file_job(self->workspace) == hs_saved_run_writing();
    if (saving)
        hs_workspace_notify_user(self->workspace, "Wait until the run is saved");
    return saving;
}

static void on_add_chosen(HsWindow *self, int response)
{
    g_autoptr(GFile) file = chosen_file(self, response);
    g_autofree char *path = file ? local_path(self, file) : NULL;
    if (path && !is_saving(self))
        hs_workspace_run_file_job(self->workspace, hs_saved_run_reading(),
                                  hs_saved_run_new(path, NULL, NULL), on_read_to_add, self);
}

static void on_opened(GObject *worker, GAsyncResult *result, void *window)
{
    finish_job(result, window, after_opening);
}

void hs_window_open_run(HsWindow *self, const char *path, const HsOptions *options,
                        const char *view_changes)
{
    HsSavedRun *order = hs_saved_run_new(path, NULL, NULL);
    order->options = options;
    order->view_changes = g_strdup(view_changes);
    hs_workspace_run_file_job(self->workspace, hs_saved_run_reading(), order, on_opened, self);
}

static void open_next(HsWindow *self)
{
    hs_window_open_run(self, self->next_path, NULL, NULL);
}

void hs_window_open_file(HsWindow *self, GFile *file)
{
    g_autofree char *path = local_path(self, file);
    if (!path)
        return;
    if (!hs_run_file_can_write(path)) {
        hs_window_choose_problem(self, file);
    } else if (!is_saving(self)) {
        g_free(self->next_path);
        self->next_path = g_steal_pointer(&path);
        hs_window_unless_precious(self, open_next);
    }
}

static void on_open_chosen(HsWindow *self, int response)
{
    g_autoptr(GFile) file = chosen_file(self, response);
    if (file)
        hs_window_open_file(self, file);
}

static gboolean on_drop(HsWindow *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    if (files)
        hs_window_open_file(self, files->data);
    return files != NULL;
}

/* Actions */

static void activate_open(GSimpleAction *action, GVariant *parameter, void *window)
{
    GtkFileChooser *chooser =
        chooser_new(window, "Open", GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK(on_open_chosen));
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, "Data, meshes and all other files");
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void activate_save_as(GSimpleAction *action, GVariant *parameter, void *window)
{
    HS_WINDOW(window)->sequel = NULL;
    choose_where_to_save(window, hs_workspace_get_comparison(HS_WINDOW(window)->workspace));
}

static void activate_save(GSimpleAction *action, GVariant *parameter, void *window)
{
    HsWindow *self = window;
    self->sequel = NULL;
    if (hs_window_own_path(self))
        save_to(self, hs_window_own_path(self), hs_workspace_get_comparison(self->workspace));
    else
        activate_save_as(action, parameter, window);
}

static void activate_add(GSimpleAction *action, GVariant *parameter, void *window)
{
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser_new(
        window, "Add a Saved Run", GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK(on_add_chosen))));
}

void hs_window_init_files(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = activate_open},
        {.name = "save", .activate = activate_save},
        {.name = "add-saved-run", .activate = activate_add},
        {.name = "save-as", .activate = activate_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "close-request", G_CALLBACK(hs_window_on_close_request), NULL);

    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    hs_signal_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
