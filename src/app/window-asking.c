/* Asking before precious work is discarded, and what follows the answer. */
#include "app/window-private.h"

#include "app/common/question.h"
#include "app/model/goal.h"
#include "app/model/run-jobs.h"
#include "app/problem/problem-dialog.h"

void hs_window_run_sequel(HsWindow *self)
{
    const HsSequel sequel = self->sequel;
    self->sequel = NULL;
    if (!sequel)
        return;
    hs_workspace_give_up_comparisons(self->workspace);
    sequel(self);
}

/* A problem that was applied but will not be started goes back to its dialog. */
void hs_window_drop_sequel(HsWindow *self)
{
    self->sequel = NULL;
    if (self->editor)
        gtk_window_present(g_steal_pointer(&self->editor));
}

static void on_answered_about_run(HsWindow *self, const char *response)
{
    if (g_str_equal(response, "keep"))
        hs_window_save(self);
    else if (g_str_equal(response, "discard"))
        hs_window_run_sequel(self);
    else
        hs_window_drop_sequel(self);
}

static void ask_about_run(HsWindow *self)
{
    if (!hs_session_is_precious(self->session)) {
        hs_window_run_sequel(self);
        return;
    }
    AdwMessageDialog *question = hs_ask_before_discarding(
        GTK_WINDOW(self),
        hs_workspace_get_comparison(self->workspace) ? "Save Your Own Run?" : "Save This Run?",
        "It holds steps that took long to compute or were marked by hand.", "_Cancel", "_Save");
    hs_signal_listen(question, "response", on_answered_about_run, self);
}

static void on_answered_about_comparison(HsWindow *self, const char *response)
{
    if (g_str_equal(response, "discard"))
        ask_about_run(self);
    else
        hs_window_drop_sequel(self);
}

static bool holds_precious_work(HsWindow *self)
{
    return hs_session_is_precious(self->session) ||
           hs_workspace_has_precious_comparison(self->workspace);
}

void hs_window_unless_precious(HsWindow *self, HsSequel sequel)
{
    self->sequel = sequel;
    if (holds_precious_work(self))
        hs_player_set_playing(hs_workspace_get_player(self->workspace), false);
    if (!hs_workspace_has_precious_comparison(self->workspace)) {
        ask_about_run(self);
        return;
    }
    AdwMessageDialog *question = hs_ask_before_discarding(
        GTK_WINDOW(self), "Discard the Comparison?",
        "It took long to compute. In Compare, Save keeps all its runs.", "_Cancel", NULL);
    hs_signal_listen(question, "response", on_answered_about_comparison, self);
}

static void start_next(HsWindow *self)
{
    g_clear_pointer(&self->editor, gtk_window_destroy);
    hs_window_start(self, self->next_settings);
}

void hs_window_confirm_start(HsWindow *self, const HsSettings *settings)
{
    g_clear_pointer(&self->next_settings, hs_settings_unref);
    self->next_settings = hs_settings_ref(settings);
    hs_window_unless_precious(self, start_next);
}

static void destroy(HsWindow *self)
{
    gtk_window_destroy(GTK_WINDOW(self));
}

gboolean hs_window_on_close_request(HsWindow *self)
{
    hs_window_remember(self);
    if (hs_workspace_get_file_job(self->workspace) == hs_saved_run_writing())
        self->closing = true;
    else if (holds_precious_work(self))
        hs_window_unless_precious(self, destroy);
    else
        return FALSE;
    return TRUE;
}

static void on_problem_applied(HsWindow *self, const HsSettings *settings, GtkWindow *dialog)
{
    gtk_widget_set_visible(GTK_WIDGET(dialog), FALSE);
    self->editor = dialog;
    hs_window_confirm_start(self, settings);
}

void hs_window_choose_problem(HsWindow *self, GFile *file)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self->workspace);
    hs_goal_give_up(settings);
    g_clear_pointer(&self->editor, gtk_window_destroy);
    HsProblemDialog *dialog = hs_problem_dialog_new(GTK_WINDOW(self), settings);
    hs_signal_listen(dialog, "applied", on_problem_applied, self);
    gtk_window_present(GTK_WINDOW(dialog));
    if (file)
        hs_problem_dialog_open_file(dialog, file);
}
