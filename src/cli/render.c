/* hypersphere-cli render */
#include "base/error.h"
#include "base/span.h"
#include "cli/commands.h"
#include "cli/console.h"
#include "cli/outputs.h"

typedef struct {
    char *path;
    char *step;
    HsOutputs outputs;
} Request;

static void request_clear(Request *request)
{
    g_free(request->path);
    g_free(request->step);
    hs_outputs_clear(&request->outputs);
    *request = (Request){0};
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static bool parse(Request *request, char **arguments, const HsView *view, int *status)
{
    request_clear(request);
    const GOptionEntry entries[] = {
        {"step", 0, 0, G_OPTION_ARG_STRING, &request->step,
         "The step to show, counted from 0 (the last)", "K"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = hs_cli_context_new(
        "render RUN -o FILE [OPTION...]",
        "Draws or converts a saved run. The options change the view that was saved with it.",
        entries);
    g_autofree char *more = hs_outputs_describe();
    g_option_context_set_description(context, more);
    hs_outputs_add_options(&request->outputs, view, context);
    if (!hs_cli_parse(context, arguments, &request->path, status))
        return false;
    if (request->path && request->outputs.paths)
        return true;
    hs_console_say("render needs %s", request->path ? "a file to write: give -o FILE"
                                                    : "a saved run: render RUN -o FILE");
    *status = HS_EXIT_USAGE;
    return false;
}

static bool choose_step(const Request *request, const HsRun *run, int *index, GError **error)
{
    const HsStep *last = hs_run_last(run);
    /* The window may have saved a mesh that was still to be solved on. */
    int64_t wanted =
        hs_step_index(last) - (hs_step_stage(last) == HS_STAGE_MESHED && hs_step_index(last) > 0);
    if (request->step && (!hs_span_to_integer(hs_span_of_string(request->step), &wanted) ||
                          wanted < 0 || wanted > hs_step_index(last)))
        return hs_usage_error(error, "--step takes 0 to %d for %s, not \"%s\"", hs_step_index(last),
                              request->path, request->step);
    *index = (int)wanted;
    return true;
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
    int index = 0;
    g_autoptr(HsRun) run = hs_cli_open_run(request.path, &view, &error);
    if (!run || !choose_step(&request, run, &index, &error))
        return hs_console_fail(error);
    /* The options change the saved view, which was not known when they were first read. */
    if (!parse(&request, arguments, &view, &status))
        return status;
    return hs_outputs_write(&request.outputs, run, index, hs_console_progress());
}
