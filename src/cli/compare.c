/* hypersphere-cli compare */
#include "base/error.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/request.h"
#include "cli/run-printer.h"
#include "io/run/history.h"
#include "io/run/variation.h"
#include "problem/warnings.h"

/* The options apply to every run that was planned. */
static HsStudy *resume(const HsRequest *request, GPtrArray *notes, GError **error)
{
    g_autoptr(HsStudy) study = hs_study_new(hs_study_variation(request->resumed));
    for (int i = 0; i < hs_study_length(request->resumed); i++) {
        HsNamedRun named = hs_study_get(request->resumed, i);
        g_autoptr(HsRun) run = hs_run_copy(named.run);
        if (named.settings && !hs_options_resume(request->options, run, i == 0 ? notes : NULL,
                                                 hs_console_progress(), error))
            return NULL;
        named.run = run;
        named.settings = named.settings ? hs_step_settings(hs_run_last(run)) : NULL;
        hs_study_append(study, named, NULL);
    }
    hs_study_set_match(study, (HsMatch){hs_study_get_match(request->resumed).kind, 0});
    return g_steal_pointer(&study);
}

static bool check_plan(const HsRequest *request, const HsStudy *study, GError **error)
{
    for (char **path = request->outputs.paths; path && *path; path++)
        if (hs_export_kind_of(*path) == HS_EXPORT_MESH)
            return hs_usage_error(
                error,
                "%s: a mesh file holds one run; save the study, and choose it by render --run",
                *path);
    for (int i = 0; i < hs_study_length(study); i++) {
        const HsSettings *settings = hs_study_get(study, i).settings;
        if (settings && !hs_request_check_inputs(request, settings, error))
            return false;
    }
    return true;
}

static HsStudy *plan(const HsRequest *request, GError **error)
{
    if (!request->variation == !request->resumed) {
        hs_usage_error(error, "compare takes either --vary OPTION=A,B,... or --resume STUDY");
        return NULL;
    }
    const HsProgress *progress = hs_console_progress();
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(HsStudy) study =
        request->resumed
            ? resume(request, notes, error)
            : hs_variation_plan(request->variation, NULL, request->options, notes, progress, error);
    if (!study || !hs_cli_match(study, request->match, error) ||
        !check_plan(request, study, error) || !hs_cli_append_files(study, request->added, error))
        return NULL;
    if (hs_study_get(study, 0).settings)
        hs_problem_spec_warn(&hs_study_get(study, 0).settings->problem, notes, progress);
    for (guint i = 0; i < notes->len; i++)
        hs_console_say("%s", (const char *)notes->pdata[i]);
    return g_steal_pointer(&study);
}

static bool print_tables(const HsStudy *study, GError **error)
{
    g_autoptr(GString) summary = g_string_new(
        hs_study_get_match(study).kind == HS_MATCH_SIZE ? "At equal size:\n" : "At equal error:\n");
    for (int i = 0; i < hs_study_length(study); i++) {
        const HsNamedRun named = hs_study_get(study, i);
        const HsStep *step = hs_study_matched(study, i);
        if (!step)
            continue;
        g_auto(HsRunPrinter) table = {0};
        g_autofree char *heading = g_strconcat(named.name, "\n", NULL),
                        *level = hs_study_describe_error(study, step);
        if (!hs_console_print(heading, error) || !hs_run_printer_update(&table, named.run, error) ||
            !hs_console_print("\n", error))
            return false;
        g_string_append_printf(summary, "  %s: step %d, %d unknowns, %s%s\n", named.name,
                               hs_step_index(step), hs_step_dofs(step), level,
                               hs_study_has_reached(study, i) ? "" : " (not reached)");
    }
    return hs_console_print(summary->str, error);
}

/* A reader that has seen enough, as `head` has, is no failure. */
static int print_results(const HsRequest *request, const HsStudy *study)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *csv =
        request->csv && !hs_request_csv_file(request) ? hs_history_csv(study) : NULL;
    const bool printed = csv ? hs_console_print(csv, &error) : print_tables(study, &error);
    return printed || g_error_matches(error, G_FILE_ERROR, G_FILE_ERROR_PIPE)
               ? HS_EXIT_OK
               : hs_console_fail(error);
}

int hs_cli_compare(char **arguments)
{
    g_auto(HsRequest) request = {.compares = true};
    g_autoptr(GError) error = NULL;
    int status = HS_EXIT_OK;
    if (!hs_request_read(&request, arguments, &status))
        return status;
    g_autoptr(HsStudy) study = plan(&request, &error);
    if (!study)
        return hs_console_fail(error);
    const bool finished = hs_cli_compute(study, &error);
    if (!finished &&
        (!hs_study_matched(study, 0) || g_error_matches(error, HS_ERROR, HS_ERROR_USAGE)))
        return hs_console_fail(error);
    if (!finished)
        status = hs_console_fail_with(error, "; writing out the finished steps");
    const int printed = print_results(&request, study);
    const int written = hs_request_write(
        &request, study, finished ? hs_console_progress() : hs_console_last_progress());
    return status ? status : written ? written : printed;
}
