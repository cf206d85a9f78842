#include "cli/outputs.h"

#include <sys/stat.h>

#include "base/error.h"
#include "base/memory.h"
#include "cli/console.h"
#include "io/output.h"

/* For fonts and the threads that Pango starts, neither of which can fail gently. */
#define DRAWING_BYTES 64e6

void hs_outputs_clear(HsOutputs *outputs)
{
    g_clear_pointer(&outputs->paths, g_strfreev);
}

void hs_outputs_add_options(HsOutputs *outputs, const HsView *view, GOptionContext *context)
{
    outputs->options = hs_export_options_default();
    if (view)
        outputs->options.view = *view;
    const GOptionEntry entries[] = {
        {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs->paths,
         "A file to write, by its extension; repeatable", "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    g_option_context_add_main_entries(context, entries, NULL);
    g_option_context_add_group(
        context, hs_option_table_group(&hs_view_options, &outputs->options.view, NULL));
    g_option_context_add_group(context,
                               hs_option_table_group(&hs_page_options, &outputs->options, NULL));
}

bool hs_outputs_try_path(const char *path, GError **error)
{
    if (!*path)
        return hs_usage_error(error, "The name of an output file is empty");
    /* The reader of a named pipe would take the closing for the end of the file. */
    struct stat status;
    if (stat(path, &status) == 0 && S_ISFIFO(status.st_mode))
        return true;
    g_autoptr(HsOutput) output = hs_output_open(path, error);
    return output;
}

bool hs_outputs_check(const HsOutputs *outputs, GError **error)
{
    for (char **path = outputs->paths; path && *path; path++)
        if (!hs_outputs_try_path(*path, error) || !hs_export_check(*path, &outputs->options, error))
            return false;
    return true;
}

static bool is_drawing(const char *path)
{
    const HsExportKind kind = hs_export_kind_of(path);
    return kind == HS_EXPORT_PAGE || kind == HS_EXPORT_GIF || kind == HS_EXPORT_FRAMES;
}

static bool shows_sphere(const char *path, const HsExportOptions *options)
{
    return is_drawing(path) && !(options->plot && hs_export_kind_of(path) == HS_EXPORT_PAGE);
}

static bool shows_field(const char *path, const HsExportOptions *options)
{
    return shows_sphere(path, options) && !options->print;
}

/* Whether the field is an estimator that the step could have, but has not. */
static bool lacks_estimator(const HsStep *step, HsFieldKind field)
{
    HsEstimatorId id;
    return hs_step_solution(step) && hs_field_is_indicators(field, &id) &&
           !hs_step_indicators_of(step, id) &&
           hs_estimator_check_degree(id, hs_step_space(step)->degree, NULL);
}

bool hs_outputs_check_field(const HsOutputs *outputs, const HsStep *step, GError **error)
{
    const HsFieldKind field = outputs->options.view.field;
    for (char **path = outputs->paths; path && *path; path++)
        if (shows_field(*path, &outputs->options))
            return lacks_estimator(step, field) || hs_field_available(step, field, error);
    return true;
}

/* The same step, with the same marks, and every estimator. */
static HsStep *with_estimators(const HsStep *step, const HsProgress *progress, GError **error)
{
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_step_settings(step));
    settings->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(HsStep) meshed = hs_step_with_settings(step, settings, progress, error);
    g_autoptr(HsStep) solved = meshed ? hs_step_solve(meshed, progress, error) : NULL;
    if (solved && hs_step_marks(step))
        return hs_step_with_marks(solved, hs_step_marks(step));
    return g_steal_pointer(&solved);
}

static bool write_one(const char *path, const HsExportOptions *options, const HsRun *run, int index,
                      const HsProgress *progress, GError **error)
{
    if (is_drawing(path) && !hs_memory_check(DRAWING_BYTES, error, "%s: drawing", path))
        return false;
    const HsFieldKind field = options->view.field;
    if (options->print && shows_sphere(path, options) && field != HS_FIELD_MESH &&
        field != hs_view_default().field)
        hs_console_say(
            "%s: --print draws the mesh alone; for %s in greys, use --colours grey instead", path,
            hs_field_info(field).name);
    if (!shows_field(path, options))
        return hs_export_write(path, options, run, index, progress, error);

    const int last = index < 0 ? hs_step_index(hs_run_last(run)) : index;
    const int first = hs_export_kind_of(path) == HS_EXPORT_PAGE ? last : 0;
    g_autoptr(HsRun) drawn = hs_run_new_empty();
    for (int i = 0; i <= last; i++) {
        const HsStep *step = hs_run_step(run, i);
        g_autoptr(HsStep) full = i >= first && lacks_estimator(step, field)
                                     ? with_estimators(step, progress, error)
                                     : hs_step_ref(step);
        if (!full)
            return false;
        hs_run_put(drawn, full);
    }
    return hs_export_write(path, options, drawn, last, progress, error);
}

static int write_some(const HsOutputs *outputs, bool saved_runs, const HsRun *run, int index,
                      const HsProgress *progress)
{
    int status = HS_EXIT_OK;
    for (char **path = outputs->paths; path && *path && status <= HS_EXIT_USAGE; path++) {
        if ((hs_export_kind_of(*path) == HS_EXPORT_RUN) != saved_runs)
            continue;
        g_autoptr(GError) error = NULL;
        if (!write_one(*path, &outputs->options, run, index,
                       saved_runs ? hs_console_last_progress() : progress, &error))
            status = hs_console_fail(error);
    }
    return status;
}

int hs_outputs_write(const HsOutputs *outputs, const HsRun *run, int index,
                     const HsProgress *progress)
{
    hs_console_set_task("Writing");
    const int first = write_some(outputs, true, run, index, progress);
    const int second = write_some(outputs, false, run, index, progress);
    return second ? second : first;
}

char *hs_outputs_describe(void)
{
    GString *text =
        g_string_new("Files for -o:\n"
                     "  .png .pdf .svg       A figure; with --plot, the convergence plot\n"
                     "  .gif NAME%03d.png    An animation, as one file or as numbered frames\n"
                     "  .vtu .msh .off .obj  The mesh, in the first two with its fields\n"
                     "  .csv .tex            The history\n"
                     "  .hsphere             The saved run\n\n"
                     "Fields for --field:\n");
    for (HsFieldKind kind = 0; kind < HS_N_FIELDS; kind++)
        g_string_append_printf(text, "  %-12s  %s\n", hs_field_info(kind).name,
                               hs_field_info(kind).title);
    return g_string_free(text, FALSE);
}
