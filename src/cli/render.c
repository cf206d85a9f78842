/* hypersphere-cli render */
#include "base/error.h"
#include "base/span.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/outputs.h"

typedef struct {
    GStrv paths;
    char *steps, *run, *match;
    HsOutputs outputs;
} Request;

static void request_clear(Request *request)
{
    g_strfreev(request->paths);
    g_free(request->steps);
    g_free(request->run);
    g_free(request->match);
    hs_outputs_clear(&request->outputs);
    *request = (Request){0};
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static bool parse(Request *request, char **arguments, const HsView *view, int *status)
{
    request_clear(request);
    const GOptionEntry entries[] = {
        {"step", 0, 0, G_OPTION_ARG_STRING, &request->steps,
         "The steps to show, counted from 0 (the last, or the matched ones)", "K[,K...]"},
        {"run", 0, 0, G_OPTION_ARG_STRING, &request->run,
         "One run of a study, by its name or counted from 1", "NAME|K"},
        HS_MATCH_ENTRY(&request->match),
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = hs_cli_context_new(
        "render RUN... -o FILE [OPTION...]",
        "Draws or converts saved runs and studies. The options change the view of the first.",
        entries);
    g_autofree char *more = hs_outputs_describe();
    g_option_context_set_description(context, more);
    hs_outputs_add_options(&request->outputs, view, context);
    if (!hs_cli_parse(context, arguments, &request->paths, status))
        return false;
    if (*request->paths && request->outputs.paths)
        return true;
    hs_console_say("render needs %s", *request->paths ? "a file to write: give -o FILE"
                                                      : "a saved run: render RUN -o FILE");
    *status = HS_EXIT_USAGE;
    return false;
}

static HsStudy *only_run(const HsStudy *study, const char *wanted, GError **error)
{
    int64_t number = 0;
    hs_span_to_integer(hs_span_of_string(wanted), &number);
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < hs_study_length(study); i++) {
        const HsNamedRun named = hs_study_get(study, i);
        if (number == i + 1 || g_str_equal(wanted, named.name))
            return hs_study_new_single(named.run);
        g_string_append_printf(names, "%s, ", named.name);
    }
    hs_usage_error(error, "--run takes %sor 1 to %d, not \"%s\"", names->str,
                   hs_study_length(study), wanted);
    return NULL;
}

static HsStudy *open_files(const Request *request, HsView *view, GError **error)
{
    g_autoptr(HsStudy) study = hs_cli_open(request->paths[0], view, error);
    if (!study || !hs_cli_append_files(study, request->paths + 1, error) ||
        !hs_cli_match(study, request->match, error))
        return NULL;
    return request->run ? only_run(study, request->run, error) : g_steal_pointer(&study);
}

int hs_cli_render(char **arguments)
{
    g_auto(Request) request = {0};
    g_autoptr(GError) error = NULL;
    int status = HS_EXIT_OK;
    if (!parse(&request, arguments, NULL, &status))
        return status;
    if (!hs_outputs_check(&request.outputs, &error))
        return hs_console_fail(error);

    HsView view;
    g_autoptr(HsStudy) study = open_files(&request, &view, &error);
    HsSelection selection = {.study = study};
    if (!study || (request.steps && !hs_selection_parse(&selection, request.steps, &error)))
        return hs_console_fail(error);
    /* The options change the saved view, which was not known when they were first read. */
    if (!parse(&request, arguments, &view, &status))
        return status;
    return hs_outputs_write(&request.outputs, &selection, hs_console_progress());
}
