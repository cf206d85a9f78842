/* hypersphere-cli paper */
#include <errno.h>
#include <string.h>

#include "cli/commands.h"
#include "cli/console.h"
#include "cli/outputs.h"
#include "cli/paper-tables.h"
#include "io/output.h"
#include "problem/gallery.h"
#include "render/export/sheet.h"

#define UNIFORM_STEPS 5    /* to the paper's 4098 vertices */
#define ADAPTIVE_DOFS 1000 /* well past the paper's, so that the rate shows */
#define ONE_GLOBE_MM 85
#define TWO_GLOBES_MM 170
#define PLOT_MM 120

static const char *const figure_formats[] = {"pdf", "png"};

static bool compute(HsExperiment *experiment, GError **error)
{
    experiment->study = hs_study_new(NULL);
    for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++) {
        g_autoptr(HsSettings) settings = hs_settings_new();
        hs_gallery_load(experiment->name, &settings->problem, NULL);
        settings->strategy = strategy;
        if (strategy == HS_STRATEGY_UNIFORM)
            settings->last_step = UNIFORM_STEPS;
        else
            settings->max_dofs = ADAPTIVE_DOFS;
        hs_study_append(
            experiment->study,
            (HsNamedRun){hs_strategy_name(strategy), hs_strategy_title(strategy), NULL, settings},
            NULL);
    }
    if (!hs_cli_compute(experiment->study, error))
        return false;
    hs_study_choose(experiment->study, HS_STRATEGY_UNIFORM, UNIFORM_STEPS);
    return true;
}

/* Takes the text. */
static bool save_text(const char *stem, const char *ending, char *text, GError **error)
{
    g_autofree char *path = g_strconcat(stem, ending, NULL);
    const bool saved = hs_output_save(path, text, strlen(text), error);
    g_free(text);
    return saved;
}

static bool write_run(const char *stem, const HsRun *run, GError **error)
{
    static const char *const formats[] = {"csv", "hsphere"};
    const HsExportOptions options = hs_export_options_default();
    g_autoptr(HsStudy) single = hs_study_new_single(run);
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_autofree char *path = g_strconcat(stem, ".", formats[i], NULL);
        if (!hs_export_write(path, &options, &(HsSelection){.study = single}, hs_console_progress(),
                             error))
            return false;
    }
    return true;
}

/* The uniform mesh from the side, and adaptive ones from the poles that they crowd at. */
static bool write_mesh(const char *stem, const HsExperiment *experiment, HsStrategy strategy,
                       GError **error)
{
    const HsStep *step = hs_study_matched(experiment->study, strategy);
    HsExportOptions options = hs_export_options_default();
    options.print = true;
    options.width = ONE_GLOBE_MM;
    options.view.marks = false;
    options.title = HS_TITLE_TEXT;
    if (strategy == HS_STRATEGY_UNIFORM) {
        g_snprintf(options.title_text, sizeof options.title_text, "Uniform mesh, %d vertices",
                   hs_step_dofs(step));
    } else {
        g_snprintf(options.title_text, sizeof options.title_text, "%s, %s estimator, %d vertices",
                   experiment->name, hs_strategy_name(strategy), hs_step_dofs(step));
        hs_camera_preset(&options.view.camera, HS_PRESET_NORTH);
        if (hs_step_settings(step)->problem.n_sources > 1) {
            options.view.camera.projection = HS_PROJECTION_POLES;
            options.width = TWO_GLOBES_MM;
        }
    }
    g_autoptr(HsStudy) single = hs_study_new_single(hs_study_run(experiment->study, strategy));
    for (size_t i = 0; i < G_N_ELEMENTS(figure_formats); i++) {
        g_autofree char *path = g_strconcat(stem, "-mesh.", figure_formats[i], NULL);
        if (!hs_export_write(path, &options, &(HsSelection){single, 1, {hs_step_index(step)}},
                             hs_console_progress(), error))
            return false;
    }
    return true;
}

typedef struct {
    const char *name;
    HsAbscissa abscissa;
    bool with_printed;
} Plot;

static const Plot plots[] = {
    {"error-unknowns", HS_ABSCISSA_UNKNOWNS, false},
    {"error-time", HS_ABSCISSA_TIME, false},
    {"beside-printed", HS_ABSCISSA_UNKNOWNS, true},
};

static bool write_plot(const char *stem, const HsExperiment *experiment, const Plot *kind,
                       GError **error)
{
    HsConvergence *plot =
        hs_convergence_new(&(HsPlotOptions){.abscissa = kind->abscissa, .relative = true});
    hs_convergence_add_study(plot, experiment->study);
    for (int strategy = 0; kind->with_printed && strategy < HS_PAPER_STRATEGIES; strategy++) {
        const HsPublished *printed = hs_published(experiment->problem, strategy);
        g_autofree char *label = g_strdup_printf("Printed, %s", hs_strategy_name(strategy));
        hs_convergence_add_points(plot, label, strategy, HS_PUBLISHED_ROWS, printed->dofs,
                                  printed->error);
    }
    g_autofree char *title = hs_problem_spec_title(
        &hs_step_settings(hs_run_last(hs_study_run(experiment->study, 0)))->problem);
    hs_convergence_set_title(plot, title);

    HsExportOptions options = hs_export_options_default();
    options.width = PLOT_MM;
    g_autoptr(HsSheet) sheet = hs_sheet_new_plot(&options, plot, error);
    for (size_t i = 0; i < G_N_ELEMENTS(figure_formats); i++) {
        g_autofree char *path = g_strdup_printf("%s-%s.%s", stem, kind->name, figure_formats[i]);
        if (!sheet || !hs_sheet_write(sheet, path, hs_console_progress(), error))
            return false;
    }
    return true;
}

static bool write_experiment(const char *folder, const HsExperiment *experiment, GError **error)
{
    g_autofree char *stem = g_build_filename(folder, experiment->name, NULL);
    hs_console_set_task("%s", experiment->name);
    for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++) {
        g_autofree char *run_stem = g_strconcat(stem, "-", hs_strategy_name(strategy), NULL);
        if (!write_run(run_stem, hs_study_run(experiment->study, strategy), error) ||
            (strategy != HS_STRATEGY_UNIFORM && !write_mesh(run_stem, experiment, strategy, error)))
            return false;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(plots); i++)
        if (!write_plot(stem, experiment, &plots[i], error))
            return false;
    return save_text(stem, "-error.tex", hs_experiment_table(experiment, HS_COLUMN_RELATIVE_ERROR),
                     error) &&
           save_text(stem, "-time.tex", hs_experiment_table(experiment, HS_COLUMN_SECONDS), error);
}

/* Returns the summary. */
static char *redo_experiments(const char *folder, HsExperiment experiments[HS_PAPER_PROBLEMS],
                              GError **error)
{
    g_autofree char *summary_path = g_build_filename(folder, "summary.md", NULL);
    if (g_mkdir_with_parents(folder, 0777) != 0) {
        const int cause = errno;
        g_set_error(error, G_FILE_ERROR, g_file_error_from_errno(cause),
                    "%s: the folder cannot be made: %s", folder, g_strerror(cause));
        return NULL;
    }
    if (!hs_outputs_try_path(summary_path, error))
        return NULL;

    for (int problem = 0; problem < HS_PAPER_PROBLEMS; problem++) {
        HsExperiment *experiment = &experiments[problem];
        if (!compute(experiment, error) || !write_experiment(folder, experiment, error))
            return NULL;
    }
    g_autofree char *uniform = g_build_filename(folder, "uniform", NULL);
    g_autofree char *summary = hs_experiment_summary(experiments);
    if (!write_mesh(uniform, &experiments[0], HS_STRATEGY_UNIFORM, error) ||
        !hs_output_save(summary_path, summary, strlen(summary), error))
        return NULL;
    return g_steal_pointer(&summary);
}

int hs_cli_paper(char **arguments)
{
    g_autofree char *folder = NULL;
    const GOptionEntry entries[] = {
        {"out", 0, 0, G_OPTION_ARG_FILENAME, &folder, "The folder to write to, made if need be",
         "DIR"},
        G_OPTION_ENTRY_NULL,
    };
    g_autoptr(GOptionContext) context = hs_cli_context_new(
        "paper --out DIR",
        "Redoes the experiments of Pham and Le: tables, plots and meshes for f1 and f2 under the\n"
        "three strategies, and a summary beside the figures that the paper prints.",
        entries);
    int status = HS_EXIT_OK;
    if (!hs_cli_parse(context, arguments, NULL, &status))
        return status;
    if (!folder || !*folder) {
        hs_console_say("paper needs a folder to write to: give --out DIR");
        return HS_EXIT_USAGE;
    }

    HsExperiment experiments[HS_PAPER_PROBLEMS] = {{0, "f1", NULL}, {1, "f2", NULL}};
    g_autoptr(GError) error = NULL;
    g_autofree char *summary = redo_experiments(folder, experiments, &error);
    for (int problem = 0; problem < HS_PAPER_PROBLEMS; problem++)
        hs_study_free(experiments[problem].study);
    return summary ? hs_console_finish(summary) : hs_console_fail(error);
}
