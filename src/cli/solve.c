/* hypersphere-cli solve */
#include "base/error.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/request.h"
#include "cli/run-printer.h"
#include "problem/warnings.h"

static bool start(const HsRequest *request, HsRun *run, GPtrArray *notes, GError **error)
{
    const HsProgress *progress = hs_console_progress();
    if (request->resume)
        return hs_options_resume(request->options, run, notes, progress, error);
    g_autoptr(HsSettings) settings = hs_options_settings(request->options, notes, progress, error);
    if (!settings)
        return false;
    g_autoptr(HsStep) step = hs_step_start(settings, progress, error);
    if (step)
        hs_run_put(run, step);
    if (step && hs_step_note(step))
        g_ptr_array_add(notes, g_strdup(hs_step_note(step)));
    return step;
}

/* Gives the last step of the run the settings that were asked for. */
static bool prepare(const HsRequest *request, HsRun *run, GError **error)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    if (!start(request, run, notes, error) ||
        !hs_request_check_inputs(request, hs_step_settings(hs_run_last(run)), error))
        return false;
    hs_problem_spec_warn(&hs_step_settings(hs_run_last(run))->problem, notes,
                         hs_console_progress());
    for (guint i = 0; i < notes->len; i++)
        hs_console_say("%s", (const char *)notes->pdata[i]);

    /* A saved run ends on a step that is not marked, and its row is about to be printed. */
    const HsStep *last = hs_run_last(run);
    if (hs_step_stage(last) == HS_STAGE_SOLVED && !hs_step_is_last(last)) {
        g_autoptr(HsStep) marked = hs_step_mark(last);
        hs_run_put(run, marked);
    }
    return true;
}

/* Runs to the end. If standard output fails, that is kept in `unprinted`, and the run goes on for
 * the sake of its files. */
static bool compute(const HsRequest *request, HsRun *run, GError **unprinted, GError **error)
{
    g_auto(HsRunPrinter) table = {.csv = request->csv && !hs_request_csv_file(request)};
    for (;;) {
        const HsStep *last = hs_run_last(run);
        const bool solved = hs_step_stage(last) != HS_STAGE_MESHED;
        if (solved && !hs_outputs_check_field(&request->outputs, last, error))
            return false;
        if (!*unprinted && !hs_run_printer_update(&table, run, unprinted) &&
            !hs_request_has_files(request)) {
            g_propagate_error(error, g_steal_pointer(unprinted));
            return false;
        }
        if (hs_run_is_finished(run))
            return true;
        hs_console_set_task("Step %d", hs_step_index(last) + solved);
        if (!hs_progress_check(hs_console_progress(), error) ||
            !hs_run_cycle(run, hs_console_progress(), error))
            return false;
    }
}

static int write_files(const HsRequest *request, const HsRun *run, const HsProgress *progress)
{
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    return hs_request_write(request, study, progress);
}

/* What was finished is written out, unless the command itself was at fault. */
static int stop_early(const HsRequest *request, const HsRun *run, const GError *error)
{
    const HsStep *last = hs_run_last(run);
    const int finished = hs_step_index(last) - (hs_step_stage(last) == HS_STAGE_MESHED);
    if (finished < 0 || !hs_request_has_files(request) ||
        g_error_matches(error, HS_ERROR, HS_ERROR_USAGE))
        return hs_console_fail(error);
    g_autofree char *sequel = g_strdup_printf("; writing out the run up to step %d", finished);
    const int status = hs_console_fail_with(error, sequel);
    write_files(request, run, hs_console_last_progress());
    return status;
}

static int carry_out(const HsRequest *request, HsRun *run)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GError) unprinted = NULL;
    if (!prepare(request, run, &error))
        return hs_console_fail(error);
    if (!compute(request, run, &unprinted, &error))
        return stop_early(request, run, error);
    const int status = write_files(request, run, hs_console_progress());
    /* A reader that has seen enough, as `head` has, is no failure. */
    if (status || !unprinted || g_error_matches(unprinted, G_FILE_ERROR, G_FILE_ERROR_PIPE))
        return status;
    return hs_console_fail(unprinted);
}

int hs_cli_solve(char **arguments)
{
    g_auto(HsRequest) request = {0};
    int status = HS_EXIT_OK;
    if (!hs_request_read(&request, arguments, &status))
        return status;
    if (request.resumed && hs_study_length(request.resumed) > 1) {
        hs_console_say("%s is a study: compare --resume goes on with it", request.resume);
        return HS_EXIT_USAGE;
    }
    g_autoptr(HsRun) run =
        request.resumed ? hs_run_copy(hs_study_run(request.resumed, 0)) : hs_run_new_empty();
    return carry_out(&request, run);
}
