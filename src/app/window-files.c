/* Opening, saving and dropping files, and asking before precious work is discarded. */
#include "app/window-private.h"

#include "app/message.h"
#include "app/model/run-jobs.h"
#include "app/model/sources.h"
#include "app/problem/problem-dialog.h"
#include "io/run/run-file.h"

static void run_sequel(HsWindow *self)
{
    const HsSequel sequel = self->sequel;
    self->sequel = NULL;
    if (sequel)
        sequel(self);
}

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

static GtkFileChooser *chooser_new(HsWindow *self, GtkFileChooserAction action, GCallback respond)
{
    const bool saving = action == GTK_FILE_CHOOSER_ACTION_SAVE;
    g_clear_object(&self->chooser);
    self->chooser = gtk_file_chooser_native_new(saving ? "Save Run" : "Open", GTK_WINDOW(self),
                                                action, NULL, NULL);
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

static void after_saving(HsWindow *self, const HsSavedRun *saved, const GError *error)
{
    if (!saved) {
        hs_window_show_error(self, "The Run Was Not Saved", error->message);
        return;
    }
    g_autofree char *name = g_filename_display_basename(saved->path);
    g_autofree char *notice = g_strdup_printf("Saved “%s”", name);
    adopt_path(self, saved->path);
    hs_session_set_saved(self->session, saved->run);
    hs_workspace_notify_user(self->workspace, notice);
    run_sequel(self);
}

static void on_saved(GObject *worker, GAsyncResult *result, void *window)
{
    finish_job(result, window, after_saving);
}

static void save_to(HsWindow *self, const char *path)
{
    const HsView *view = &hs_look_get(hs_workspace_get_look(self->workspace))->view;
    HsSavedRun *order = hs_saved_run_new(path, hs_session_get_run(self->session), view);
    hs_workspace_run_file_job(self->workspace, hs_saved_run_writing(), order, on_saved, self);
}

static void on_save_chosen(HsWindow *self, int response)
{
    g_autoptr(GFile) file = chosen_file(self, response);
    g_autofree char *path = file ? local_path(self, file) : NULL;
    if (!path)
        return;
    const bool complete = hs_run_file_can_write(path);
    g_autofree char *full = g_strconcat(path, complete ? "" : HS_RUN_FILE_EXTENSION, NULL);
    /* The chooser has asked about replacing only the name that was typed. */
    if (!complete && g_file_test(full, G_FILE_TEST_EXISTS))
        hs_window_show_error(self, "The Run Was Not Saved",
                             "A run of that name exists. To replace it, choose it from the list.");
    else
        save_to(self, full);
}

/* After Reset, or after undoing Open, the file holds another run, and Save must leave it alone. */
static bool has_own_path(HsWindow *self)
{
    return self->path && hs_session_descends_from_saved(self->session);
}

static void choose_where_to_save(HsWindow *self)
{
    GtkFileChooser *chooser =
        chooser_new(self, GTK_FILE_CHOOSER_ACTION_SAVE, G_CALLBACK(on_save_chosen));
    const char *example = hs_session_get_settings(self->session)->problem.example;
    g_autofree char *name =
        has_own_path(self) ? g_filename_display_basename(self->path)
                           : g_strconcat(example ? example : "run", HS_RUN_FILE_EXTENSION, NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void save(HsWindow *self)
{
    if (has_own_path(self))
        save_to(self, self->path);
    else
        choose_where_to_save(self);
}

/* Asking */

static void on_answered(HsWindow *self, const char *response, GtkWindow *dialog)
{
    /* The sequel may free the window, which GTK 4.8 would then touch as it frees the dialog. */
    gtk_window_set_transient_for(dialog, NULL);
    if (g_str_equal(response, "save"))
        save(self);
    else if (g_str_equal(response, "discard"))
        run_sequel(self);
}

static void unless_precious(HsWindow *self, HsSequel sequel)
{
    self->sequel = sequel;
    if (!hs_session_is_precious(self->session)) {
        run_sequel(self);
        return;
    }
    hs_player_set_playing(hs_workspace_get_player(self->workspace), false);
    AdwMessageDialog *dialog =
        hs_message_new(GTK_WINDOW(self), "Save This Run?",
                       "It holds steps that took long to compute or were marked by hand.");
    adw_message_dialog_add_responses(dialog, "cancel", "_Cancel", "discard", "_Discard", "save",
                                     "_Save", NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    hs_signal_listen(dialog, "response", on_answered, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void start_next(HsWindow *self)
{
    hs_window_start(self, self->next_settings);
}

void hs_window_confirm_start(HsWindow *self, const HsSettings *settings)
{
    g_clear_pointer(&self->next_settings, hs_settings_unref);
    self->next_settings = hs_settings_ref(settings);
    unless_precious(self, start_next);
}

static void destroy(HsWindow *self)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean on_close_request(HsWindow *self)
{
    if (hs_workspace_get_file_job(self->workspace) == hs_saved_run_writing())
        self->sequel = destroy;
    else if (hs_session_is_precious(self->session))
        unless_precious(self, destroy);
    else
        return FALSE;
    return TRUE;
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
    hs_player_set_limits(player, hs_limits_from_settings(hs_run_last(saved->run)->settings));
    hs_look_set_view(hs_workspace_get_look(self->workspace), &saved->view);
    adopt_path(self, saved->path);
}

static void on_opened(GObject *worker, GAsyncResult *result, void *window)
{
    finish_job(result, window, after_opening);
}

void hs_window_open_run(HsWindow *self, const char *path, const HsOptions *options,
                        const char *const *view_arguments)
{
    HsSavedRun *order = hs_saved_run_new(path, NULL, NULL);
    order->options = options;
    order->view_arguments = g_strdupv((char **)view_arguments);
    hs_workspace_run_file_job(self->workspace, hs_saved_run_reading(), order, on_opened, self);
}

static void open_next(HsWindow *self)
{
    hs_window_open_run(self, self->next_path, NULL, NULL);
}

void hs_window_choose_problem(HsWindow *self, GFile *file)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self->workspace);
    HsProblemDialog *dialog = hs_problem_dialog_new(GTK_WINDOW(self), settings);
    hs_signal_listen(dialog, "applied", hs_window_confirm_start, self);
    gtk_window_present(GTK_WINDOW(dialog));
    if (file)
        hs_problem_dialog_open_file(dialog, file);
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
        unless_precious(self, open_next);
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
        chooser_new(window, GTK_FILE_CHOOSER_ACTION_OPEN, G_CALLBACK(on_open_chosen));
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(all, "Data, meshes and all other files");
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(chooser, all);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

static void activate_save(GSimpleAction *action, GVariant *parameter, void *window)
{
    HS_WINDOW(window)->sequel = NULL;
    save(window);
}

static void activate_save_as(GSimpleAction *action, GVariant *parameter, void *window)
{
    HS_WINDOW(window)->sequel = NULL;
    choose_where_to_save(window);
}

void hs_window_init_files(HsWindow *self)
{
    static const GActionEntry entries[] = {
        {.name = "open", .activate = activate_open},
        {.name = "save", .activate = activate_save},
        {.name = "save-as", .activate = activate_save_as},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
    g_signal_connect(self, "close-request", G_CALLBACK(on_close_request), NULL);

    GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
    hs_signal_listen(target, "drop", on_drop, self);
    gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
