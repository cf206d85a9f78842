#include "cli/outputs.h"

#include <sys/stat.h>

#include "base/error.h"
#include "base/memory.h"
#include "cli/console.h"
#include "io/output.h"
#include "render/export/sheet.h"
#include "render/web/web-page.h"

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
    return is_drawing(path) &&
           (hs_export_shows_figures(options) || hs_export_kind_of(path) != HS_EXPORT_PAGE);
}

bool hs_outputs_check_field(const HsOutputs *outputs, const HsStep *step, GError **error)
{
    for (char **path = outputs->paths; path && *path; path++)
        if (shows_sphere(*path, &outputs->options))
            return hs_sheet_can_show(&outputs->options, step, error);
    return true;
}

static void say_what_is_left_out(const char *path, const HsView *view, const HsStudy *study)
{
    g_autofree char *note = NULL;
    g_autoptr(HsStudy) cut = hs_web_page_cut(study, &note, NULL);
    if (note)
        hs_console_say("%s: %s", path, note);
    if (!cut)
        return;
    const HsView shown = hs_web_page_view(view, hs_run_last(hs_study_run(cut, hs_study_lead(cut))));
    if (shown.field != view->field || shown.camera.projection != view->camera.projection)
        hs_console_say(
            "%s: a web page shows the globe, with the solution and the run's own indicators", path);
}

static bool write_one(const char *path, const HsExportOptions *options,
                      const HsSelection *selection, const HsProgress *progress, GError **error)
{
    const bool web = hs_export_kind_of(path) == HS_EXPORT_WEB;
    if ((web || is_drawing(path)) && !hs_memory_check(DRAWING_BYTES, error, "%s: drawing", path))
        return false;
    if (web)
        say_what_is_left_out(path, &options->view, selection->study);
    const HsFieldKind field = options->view.field;
    if (options->print && shows_sphere(path, options) && field != HS_FIELD_MESH &&
        field != hs_view_default().field)
        hs_console_say(
            "%s: --print draws the mesh alone; for %s in greys, use --colours grey instead", path,
            hs_field_info(field).name);
    return hs_export_write(path, options, selection, progress, error);
}

static int write_some(const HsOutputs *outputs, bool saved_runs, const HsSelection *selection,
                      const HsProgress *progress)
{
    int status = HS_EXIT_OK;
    for (char **path = outputs->paths; path && *path && status <= HS_EXIT_USAGE; path++) {
        if ((hs_export_kind_of(*path) == HS_EXPORT_RUN) != saved_runs)
            continue;
        g_autoptr(GError) error = NULL;
        if (!write_one(*path, &outputs->options, selection,
                       saved_runs ? hs_console_last_progress() : progress, &error))
            status = hs_console_fail(error);
    }
    return status;
}

int hs_outputs_write(const HsOutputs *outputs, const HsSelection *selection,
                     const HsProgress *progress)
{
    hs_console_set_task("Writing");
    const int first = write_some(outputs, true, selection, progress);
    const int second = write_some(outputs, false, selection, progress);
    return second ? second : first;
}

char *hs_outputs_describe(void)
{
    GString *text =
        g_string_new("Files for -o:\n"
                     "  .png .pdf .svg       A figure; with --plot, the convergence plot\n"
                     "  .gif NAME%03d.png    An animation, as one file or as numbered frames\n"
                     "  .html                A web page that turns and steps through the run\n"
                     "  .vtu .msh .off .obj  The mesh, in the first two with its fields\n"
                     "  .csv .tex            The history\n"
                     "  .hsphere             The saved run or study\n\n"
                     "Fields for --field:\n");
    for (HsFieldKind kind = 0; kind < HS_N_FIELDS; kind++)
        g_string_append_printf(text, "  %-12s  %s\n", hs_field_info(kind).name,
                               hs_field_info(kind).title);
    return g_string_free(text, FALSE);
}
