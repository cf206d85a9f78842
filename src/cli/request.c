#include "cli/request.h"

#include <string.h>
#include <sys/stat.h>

#include "base/error.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "io/output.h"
#include "io/run/history.h"
#include "problem/gallery.h"

void hs_request_clear(HsRequest *request)
{
    hs_options_free(request->options);
    hs_outputs_clear(&request->outputs);
    g_free(request->csv);
    g_free(request->resume);
    hs_study_free(request->resumed);
    g_free(request->variation);
    g_free(request->match);
    g_strfreev(request->added);
    *request = (HsRequest){.compares = request->compares};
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

static bool parse(HsRequest *request, char **arguments, const HsView *view, int *status)
{
    hs_request_clear(request);
    request->options = hs_options_new();
    const GOptionEntry entries[] = {
        {"vary", 0, 0, G_OPTION_ARG_FILENAME, &request->variation,
         "A run for each of two to six values; with commas in them, put ; between",
         "OPTION=A,B,..."},
        HS_MATCH_ENTRY(&request->match),
        {"resume", 0, 0, G_OPTION_ARG_FILENAME, &request->resume,
         "Go on with what was saved, for --steps more", "RUN"},
        {"csv", 0, 0, G_OPTION_ARG_FILENAME, &request->csv,
         "Write the history as CSV; - for standard output", "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context =
        request->compares
            ? hs_cli_context_new(
                  "compare --vary OPTION=A,B,... [OPTION...] [RUN...]",
                  "Computes a study, and adds the saved runs to it. Defaults are in brackets.",
                  entries)
            : hs_cli_context_new("solve [OPTION...]",
                                 "Solves, estimates, marks and refines. Defaults are in brackets.",
                                 entries + 2);
    g_autofree char *more = describe_more();
    g_option_context_set_description(context, more);
    for (HsOptionsGroup group = 0; group < HS_N_OPTION_GROUPS; group++)
        g_option_context_add_group(context, hs_options_group(request->options, group));
    hs_outputs_add_options(&request->outputs, view, context);
    return hs_cli_parse(context, arguments, request->compares ? &request->added : NULL, status);
}

bool hs_request_read(HsRequest *request, char **arguments, int *status)
{
    if (!parse(request, arguments, NULL, status))
        return false;
    g_autoptr(GError) error = NULL;
    const char *csv = hs_request_csv_file(request);
    HsView view;
    g_autoptr(HsStudy) resumed = hs_outputs_check(&request->outputs, &error) &&
                                         (!csv || hs_outputs_try_path(csv, &error)) &&
                                         request->resume
                                     ? hs_cli_open(request->resume, &view, &error)
                                     : NULL;
    if (error) {
        *status = hs_console_fail(error);
        return false;
    }
    /* The options change the saved view, which was not known when they were first read. */
    if (resumed && !parse(request, arguments, &view, status))
        return false;
    request->resumed = g_steal_pointer(&resumed);
    return true;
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

static bool check_spares_inputs(const char *output, char **added, const HsSettings *settings,
                                GError **error)
{
    for (char **path = added; path && *path; path++)
        if (!check_spares(output, *path, error))
            return false;
    const char *surface = settings->problem.surface;
    return check_spares(output, settings->problem.data_path, error) &&
           check_spares(output, hs_surface_is_file(surface) ? surface : NULL, error) &&
           check_spares(output, settings->start_mesh ? settings->mesh_name : NULL, error);
}

bool hs_request_check_inputs(const HsRequest *request, const HsSettings *settings, GError **error)
{
    for (char **path = request->outputs.paths; path && *path; path++)
        if (!check_spares_inputs(*path, request->added, settings, error))
            return false;
    return check_spares_inputs(hs_request_csv_file(request), request->added, settings, error) &&
           check_spares(hs_request_csv_file(request), request->resume, error);
}

int hs_request_write(const HsRequest *request, const HsStudy *study, const HsProgress *progress)
{
    int status = HS_EXIT_OK;
    if (hs_request_csv_file(request)) {
        g_autofree char *text = hs_history_csv(study);
        g_autoptr(GError) error = NULL;
        if (!hs_output_save(hs_request_csv_file(request), text, strlen(text), &error))
            status = hs_console_fail(error);
    }
    const int others =
        hs_outputs_write(&request->outputs, &(HsSelection){.study = study}, progress);
    return others ? others : status;
}
