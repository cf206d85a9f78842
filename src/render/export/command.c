#include "render/export/export.h"

#include "io/run/command.h"
#include "io/run/variation.h"
#include "render/export/sheet.h"

/* What of a run and its options a file depends on. */
typedef struct {
    HsExportOptions options;
    int index;
    bool has_view;
    bool has_own_marks; /* it shows marks that were set by hand */
} Subject;

static Subject figure_subject(const HsExportOptions *options, const HsStep *step)
{
    Subject subject = {.options = *options, .index = hs_step_index(step), .has_view = true};
    const bool shows_marks = options->view.marks && hs_step_stage(step) == HS_STAGE_MARKED;
    subject.has_own_marks = shows_marks && hs_step_is_marked_by_hand(step);
    /* The last step of a command is solved and not marked, whatever the stage of this one. */
    subject.options.mark_last |= shows_marks && !hs_step_is_marked_by_hand(step);
    if (!options->print)
        subject.options.view.field = hs_sheet_field(options, step);
    return subject;
}

static Subject subject_of(const char *path, const HsExportOptions *options, const HsRun *run,
                          int index)
{
    const int last_solved = hs_run_last_solved(run) ? hs_step_index(hs_run_last_solved(run)) : 0;
    switch (hs_export_kind_of(path)) {
    case HS_EXPORT_PAGE:
        return !hs_export_shows_figures(options)
                   ? (Subject){.options = *options, .index = last_solved}
                   : figure_subject(options, hs_run_step(run, index));
    case HS_EXPORT_GIF:
    case HS_EXPORT_FRAMES:
        return (Subject){*options, MIN(index, last_solved), true, false};
    case HS_EXPORT_WEB:
        return (Subject){*options, last_solved, true, false};
    case HS_EXPORT_MESH:
        return (Subject){.options = hs_export_options_default(), .index = index};
    default:
        return (Subject){.options = hs_export_options_default(), .index = last_solved};
    }
}

static GString *render_command(const char *saved_path, const HsSelection *selection)
{
    GString *command = g_string_new("hypersphere-cli render");
    g_autofree char *safe_path = g_strconcat(saved_path[0] == '-' ? "./" : "", saved_path, NULL);
    hs_command_append(command, safe_path);
    for (int i = 0; i < selection->n_steps; i++)
        g_string_append_printf(command, "%s%d", i ? "," : " --step ", selection->steps[i]);
    g_autofree char *match = hs_match_text(hs_study_get_match(selection->study));
    if (hs_study_length(selection->study) > 1)
        g_string_append_printf(command, " --match %s", match);
    return command;
}

char *hs_export_command(const char *path, const HsExportOptions *options,
                        const HsSelection *selection, const char *saved_path, bool *needs_saved_run)
{
    HsSelected selected[HS_MAX_PANELS];
    const bool alone =
        hs_selection_list(selection, selected) == 1 && hs_study_length(selection->study) == 1;
    const HsRun *run = hs_study_run(selection->study, 0);
    const Subject subject = alone ? subject_of(path, options, run, hs_step_index(selected[0].step))
                                  : (Subject){.options = *options, .has_view = true};
    const bool plots_more = options->with_plot && subject.index < hs_run_length(run) - 1;
    GString *command = !alone || plots_more || subject.has_own_marks
                           ? NULL
                           : hs_command_for_run(run, subject.index);
    *needs_saved_run = !command;
    if (!command)
        command = render_command(
            saved_path, alone ? &(HsSelection){selection->study, 1, {subject.index}} : selection);
    if (subject.has_view && *needs_saved_run)
        hs_command_append(command, "--default-view");
    const HsExportOptions usual = hs_export_options_default();
    g_autoptr(GPtrArray) words =
        hs_view_words(subject.has_view ? &subject.options.view : &usual.view);
    hs_option_table_print(&hs_page_options, &subject.options, &usual, words);
    for (guint i = 0; i < words->len; i++)
        hs_command_append(command, words->pdata[i]);
    hs_command_append(command, "-o");
    hs_command_append(command, path);
    return g_string_free(command, FALSE);
}
