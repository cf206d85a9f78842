/* hypersphere-cli solve */
#include <string.h>
#include <sys/stat.h>

#include "base/error.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/outputs.h"
#include "cli/run-printer.h"
#include "io/output.h"
#include "io/run/history.h"
#include "io/run/options.h"
#include "problem/gallery.h"
#include "problem/warnings.h"

typedef struct {
    HsOptions *options;
    HsOutputs outputs;
    char *csv;
    char *resume;
} Request;

static void request_clear(Request *request)
{
    hs_options_free(request->options);
    hs_outputs_clear(&request->outputs);
    g_free(request->csv);
    g_free(request->resume);
    *request = (Request){0};
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

/* NULL if the CSV goes to standard output or nowhere. */
static const char *csv_file(const Request *request)
{
    return g_strcmp0(request->csv, "-") == 0 ? NULL : request->csv;
}

static bool has_files(const Request *request)
{
    return request->outputs.paths || csv_file(request);
}

static char *describe_more(void)
{
    GString *text = g_string_new("Examples for --problem:\n");
    g_autofree char *outputs = hs_outputs_describe();
    size_t count = 0;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++)
        g_string_append_printf(text, "  %-12s  %s\n", examples[i].name, examples[i].title);
    g_string_append_printf(text,
                           "\n%s\n"
                           "Without --steps, --max-dofs or --tol, a run stops at %d unknowns.\n"
                           "Ctrl-C stops it early, and writes out the finished steps.",
                           outputs, HS_DEFAULT_MAX_DOFS);
    return g_string_free(text, FALSE);
}

static bool parse(Request *request, char **arguments, const HsView *view, int *status)
{
    request_clear(request);
    request->options = hs_options_new();
    const GOptionEntry entries[] = {
        {"resume", 0, 0, G_OPTION_ARG_FILENAME, &request->resume,
         "Go on with a saved run, for --steps more", "RUN"},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &request->csv,
         "Write the history as CSV; - for standard output", "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = hs_cli_context_new(
        "solve [OPTION...]", "Solves, estimates, marks and refines. Defaults are in brackets.",
        entries);
    g_autofree char *more = describe_more();
    g_option_context_set_description(context, more);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        g_option_context_add_group(context, hs_options_group(request->options, group));
    hs_outputs_add_options(&request->outputs, view, context);
    return hs_cli_parse(context, arguments, NULL, status);
}

static bool check_spares(const char *output, const char *input, GError **error)
{
    struct stat written, read;
    if (!output || !input || stat(output, &written) != 0 || stat(input, &read) != 0 ||
        !S_ISREG(read.st_mode) || written.st_dev != read.st_dev || written.st_ino != read.st_ino)
        return true;
    return hs_usage_error(error, "%s is an input of this run: give the output another name",
                          output);
}

static bool check_spares_inputs(const char *output, const HsSettings *settings, GError **error)
{
    const char *surface = settings->problem.surface;
    return check_spares(output, settings->problem.data_path, error) &&
           check_spares(output, hs_surface_is_file(surface) ? surface : NULL, error) &&
           check_spares(output, settings->start_mesh ? settings->mesh_name : NULL, error);
}

static bool check_inputs_are_spared(const Request *request, const HsSettings *settings,
                                    GError **error)
{
    for (char **path = request->outputs.paths; path && *path; path++)
        if (!check_spares_inputs(*path, settings, error))
            return false;
    return check_spares_inputs(csv_file(request), settings, error) &&
           check_spares(csv_file(request), request->resume, error);
}

static bool start(const Request *request, HsRun *run, GPtrArray *notes, GError **error)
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
static bool prepare(const Request *request, HsRun *run, GError **error)
{
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    if (!start(request, run, notes, error) ||
        !check_inputs_are_spared(request, hs_step_settings(hs_run_last(run)), error))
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
static bool compute(const Request *request, HsRun *run, GError **unprinted, GError **error)
{
    g_auto(HsRunPrinter) table = {.csv = request->csv && !csv_file(request)};
    for (;;) {
        const HsStep *last = hs_run_last(run);
        const bool solved = hs_step_stage(last) != HS_STAGE_MESHED;
        if (solved && !hs_outputs_check_field(&request->outputs, last, error))
            return false;
        if (!*unprinted && !hs_run_printer_update(&table, run, unprinted) && !has_files(request)) {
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

static int write_files(const Request *request, const HsRun *run, int index,
                       const HsProgress *progress)
{
    int status = HS_EXIT_OK;
    if (csv_file(request)) {
        g_autofree char *text = hs_history_csv(run);
        g_autoptr(GError) error = NULL;
        if (!hs_output_save(csv_file(request), text, strlen(text), &error))
            status = hs_console_fail(error);
    }
    const int others = hs_outputs_write(&request->outputs, run, index, progress);
    return others ? others : status;
}

/* What was finished is written out, unless the command itself was at fault. */
static int stop_early(const Request *request, const HsRun *run, const GError *error)
{
    const HsStep *last = hs_run_last(run);
    const int finished = hs_step_index(last) - (hs_step_stage(last) == HS_STAGE_MESHED);
    if (finished < 0 || !has_files(request) || g_error_matches(error, HS_ERROR, HS_ERROR_USAGE))
        return hs_console_fail(error);
    g_autofree char *sequel = g_strdup_printf("; writing out the run up to step %d", finished);
    const int status = hs_console_fail_with(error, sequel);
    write_files(request, run, finished, hs_console_last_progress());
    return status;
}

static int carry_out(const Request *request, HsRun *run)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GError) unprinted = NULL;
    if (!prepare(request, run, &error))
        return hs_console_fail(error);
    if (!compute(request, run, &unprinted, &error))
        return stop_early(request, run, error);
    const int status = write_files(request, run, -1, hs_console_progress());
    /* A reader that has seen enough, as `head` has, is no failure. */
    if (status || !unprinted || g_error_matches(unprinted, G_FILE_ERROR, G_FILE_ERROR_PIPE))
        return status;
    return hs_console_fail(unprinted);
}

int hs_cli_solve(char **arguments)
{
    g_auto(Request) request = {0};
    g_autoptr(GError) error = NULL;
    int status = HS_EXIT_OK;
    if (!parse(&request, arguments, NULL, &status))
        return status;
    if (!hs_outputs_check(&request.outputs, &error) ||
        (csv_file(&request) && !hs_outputs_try_path(csv_file(&request), &error)))
        return hs_console_fail(error);

    HsView view;
    g_autoptr(HsRun) run =
        request.resume ? hs_cli_open_run(request.resume, &view, &error) : hs_run_new_empty();
    if (!run)
        return hs_console_fail(error);
    /* The options change the saved view, which was not known when they were first read. */
    if (request.resume && !parse(&request, arguments, &view, &status))
        return status;
    return carry_out(&request, run);
}
