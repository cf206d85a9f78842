/* Opening, saving and dropping files. */
#include "app/window-private.h"

#include "app/model/run-jobs.h"
#include "app/model/sources.h"
#include "io/run/run-file.h"

static void adopt_path(HsWindow *self, const char *path)
{
    g_free(self->path);
    self->path = g_strdup(path);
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
    gtk_file_filter_set_name(runs, "Saved runs");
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
    hs_window_show_error(self, "The Run Was Not Saved", reason);
}

static void after_saving(HsWindow *self, const HsSavedRun *saved, const GError *error)
{
    if (!saved) {
        report_not_saved(self, error->message);
        return;
    }
    g_autofree char *name = g_filename_display_basename(saved->path);
    g_autofree char *notice = NULL;
    if (self->saved_contender) {
        notice = g_strdup_printf("Saved only the %s run, as “%s”", self->saved_contender, name);
        if (hs_workspace_get_comparison(self->workspace))
            hs_comparison_set_saved(hs_workspace_get_comparison(self->workspace), saved->run);
        if (g_strcmp0(saved->path, self->path) == 0) { /* the session's run was in that file */
            g_autoptr(HsRun) nothing = hs_run_new_empty();
            hs_session_set_saved(self->session, nothing);
        }
    } else {
        notice = g_strdup_printf("Saved “%s”", name);
        adopt_path(self, saved->path);
        hs_session_set_saved(self->session, saved->run);
    }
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

/* `contender` is the nullable title of a compared run. */
static void save_to(HsWindow *self, const char *path, const HsRun *run, const char *contender)
{
    const HsView *view = &hs_look_get(hs_workspace_get_look(self->workspace))->view;
    g_free(self->saved_contender);
    self->saved_contender = g_strdup(contender);
    self->closing = false;
    hs_workspace_run_file_job(self->workspace, hs_saved_run_writing(),
                              hs_saved_run_new(path, run, view), on_saved, self);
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
        save_to(self, path, hs_session_get_run(self->session), NULL);
}

/* Of the compared run that the timeline shows; NULL outside Compare. */
static const char *chosen_contender(HsWindow *self)
{
    HsComparison *comparison = hs_workspace_get_comparison(self->workspace);
    return comparison
               ? hs_comparison_get_title(comparison, hs_comparison_get_chosen_run(comparison))
               : NULL;
}

static void on_save_contender_chosen(HsWindow *self, int response)
{
    g_autofree char *path = path_to_save(self, response);
    if (path && hs_workspace_get_step(self->workspace))
        save_to(self, path, hs_workspace_get_run(self->workspace), chosen_contender(self));
    else if (path)
        report_not_saved(self, "The comparison has started again, and has no step yet.");
}

static const char *name_of_problem(HsWindow *self)
{
    const char *example = hs_session_get_settings(self->session)->problem.example;
    return example ? example : "run";
}

static void choose_where_to_save_contender(HsWindow *self)
{
    g_autofree char *title = g_strdup_printf("Save Only the %s Run", chosen_contender(self));
    g_autofree char *name = g_strdup_printf("%s %s" HS_RUN_FILE_EXTENSION, name_of_problem(self),
                                            chosen_contender(self));
    GtkFileChooser *chooser = chooser_new(self, title, GTK_FILE_CHOOSER_ACTION_SAVE,
                                          G_CALLBACK(on_save_contender_chosen));
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

/* After Reset, or after undoing Open, the file holds another run, and Save must leave it alone. */
static bool has_own_path(HsWindow *self)
{
    return self->path && hs_session_descends_from_saved(self->session);
}

static void choose_where_to_save(HsWindow *self)
{
    GtkFileChooser *chooser =
        chooser_new(self, "Save Run", GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(on_save_chosen));
    g_autofree char *name = has_own_path(self)
                                ? g_filename_display_basename(self->path)
                                : g_strconcat(name_of_problem(self), HS_RUN_FILE_EXTENSION, NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void hs_window_save(HsWindow *self)
{
    if (has_own_path(self))
        save_to(self, self->path, hs_session_get_run(self->session), NULL);
    else
        choose_where_to_save(self);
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
    hs_session_load(self->session, saved->run, hs_run_length(saved->run) - 1);
    hs_player_set_limits(player,
                         hs_limits_from_settings(hs_step_settings(hs_run_last(saved->run))));
    hs_look_set_view(hs_workspace_get_look(self->workspace), &saved->view);
    adopt_path(self, saved->path);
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

/* A saved run, or else data or a mesh. */
static void open_file(HsWindow *self, GFile *file)
{
    g_autofree char *path = local_path(self, file);
    if (!path)
        return;
    if (!hs_run_file_can_write(path)) {
        hs_window_choose_problem(self, file);
    } else if (hs_workspace_get_file_job(self->workspace) == hs_saved_run_writing()) {
        hs_workspace_notify_user(self->workspace, "Wait until the run is saved");
    } else {
        g_free(self->next_path);
        self->next_path = g_steal_pointer(&path);
        hs_window_unless_precious(self, open_next);
    }
}

static void on_open_chosen(HsWindow *self, int response)
{
    g_autoptr(GFile) file = chosen_file(self, response);
    if (file)
        open_file(self, file);
}

static gboolean on_drop(HsWindow *self, const GValue *value)
{
    const GSList *files = g_value_get_boxed(value);
    if (files)
        open_file(self, files->data);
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

static void activate_save(GSimpleAction *action, GVariant *parameter, void *window)
{
    HS_WINDOW(window)->sequel = NULL;
    (chosen_contender(window) ? choose_where_to_save_contender : hs_window_save)(window);
}

static void activate_save_as(GSimpleAction *action, GVariant *parameter, void *window)
{
    HS_WINDOW(window)->sequel = NULL;
    (chosen_contender(window) ? choose_where_to_save_contender : choose_where_to_save)(window);
}

void hs_window_init_files(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = activate_open},
        {.name = "save", .activate = activate_save},
        {.name = "save-as", .activate = activate_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "close-request", G_CALLBACK(hs_window_on_close_request), NULL);

    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    hs_signal_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
