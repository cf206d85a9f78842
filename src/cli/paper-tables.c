#include "cli/paper-tables.h"

static void append_pair(GString *table, const HsRun *run, int index, HsHistoryColumn column)
{
    if (index >= hs_run_length(run)) {
        g_string_append(table, " & ");
        return;
    }
    const HsStep *step = hs_run_step(run, index);
    g_string_append_printf(table, "%d & %.*f", hs_step_dofs(step),
                           column == HS_COLUMN_SECONDS ? 3 : 5,
                           hs_history_value(step, hs_step_settings(step), column));
}

char *hs_experiment_table(const HsExperiment *experiment, HsHistoryColumn column)
{
    const char *heading = column == HS_COLUMN_SECONDS ? "Time (s)" : "Rel.\\ error";
    GString *table =
        g_string_new("% Needs \\usepackage{booktabs}.\n\\begin{tabular}{rrrrrr}\n\\toprule\n"
                     "\\multicolumn{2}{c}{Uniform} & \\multicolumn{2}{c}{Residual} & "
                     "\\multicolumn{2}{c}{Hierarchical} \\\\\n"
                     "\\cmidrule(lr){1-2} \\cmidrule(lr){3-4} \\cmidrule(lr){5-6}\n");
    g_string_append_printf(table, "$N$ & %s & $N$ & %s & $N$ & %s \\\\\n\\midrule\n", heading,
                           heading, heading);
    int n_rows = 0;
    for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++)
        n_rows = MAX(n_rows, hs_run_length(hs_study_run(experiment->study, strategy)));
    for (int row = 0; row < n_rows; row++) {
        for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++) {
            append_pair(table, hs_study_run(experiment->study, strategy), row, column);
            g_string_append(table, strategy + 1 < HS_PAPER_STRATEGIES ? " & " : " \\\\\n");
        }
    }
    g_string_append(table, "\\bottomrule\n\\end{tabular}\n");
    return g_string_free(table, FALSE);
}

static void append_headings(GString *text, const char *first)
{
    g_string_append_printf(
        text,
        "| %-16s | Our N | Our error | Our time | Printed N | Printed error | Printed time |\n"
        "|------------------|------:|----------:|---------:|----------:|--------------:|"
        "-------------:|\n",
        first);
}

/* The printed cells stay empty past the paper's last row. */
static void append_row(GString *text, const char *label, const HsStep *step,
                       const HsPublished *printed, int row)
{
    g_string_append_printf(text, "| %-16s | %5d | %9.5f | %8.3f |", label, hs_step_dofs(step),
                           hs_step_statistics(step)->relative_error,
                           hs_step_statistics(step)->seconds);
    if (row < HS_PUBLISHED_ROWS)
        g_string_append_printf(text, " %9.0f | %13.5f | %12.2f |\n", printed->dofs[row],
                               printed->error[row], printed->seconds[row]);
    else
        g_string_append_printf(text, " %9s | %13s | %12s |\n", "", "", "");
}

static void append_outcome(GString *text, const HsExperiment *experiment, HsStrategy strategy)
{
    g_autofree char *label =
        g_strdup_printf("%s, %s", experiment->name, hs_strategy_name(strategy));
    append_row(text, label, hs_study_matched(experiment->study, strategy),
               hs_published(experiment->problem, strategy), HS_PUBLISHED_ROWS - 1);
}

static void append_needs(GString *text, const HsExperiment *experiment)
{
    const double error =
        hs_step_error(hs_run_last(hs_study_run(experiment->study, HS_STRATEGY_UNIFORM)));
    g_string_append_printf(
        text, "- %s: %.0f unknowns by the residual estimator, %.0f by the hierarchical one\n",
        experiment->name,
        hs_run_dofs_for(hs_study_run(experiment->study, HS_STRATEGY_RESIDUAL), error),
        hs_run_dofs_for(hs_study_run(experiment->study, HS_STRATEGY_HIERARCHICAL), error));
}

static void append_steps(GString *text, const HsExperiment *experiment, HsStrategy strategy)
{
    const HsRun *run = hs_study_run(experiment->study, strategy);
    g_string_append_printf(text, "\n## %s, %s\n\n", experiment->name, hs_strategy_name(strategy));
    append_headings(text, "Step");
    for (int i = 0; i < hs_run_length(run); i++) {
        g_autofree char *label = g_strdup_printf("%d", i);
        append_row(text, label, hs_run_step(run, i), hs_published(experiment->problem, strategy),
                   i);
    }
}

char *hs_experiment_summary(const HsExperiment experiments[HS_PAPER_PROBLEMS])
{
    const HsStep *first = hs_run_step(hs_study_run(experiments[0].study, HS_STRATEGY_UNIFORM), 0);
    GString *text = g_string_new(NULL);
    g_string_append_printf(
        text,
        "# The experiments of Pham and Le, redone\n\n"
        "\"Our\" columns were computed just now: N unknowns, the relative error in the energy "
        "norm, and\nthe cumulative seconds. \"Printed\" columns are the paper's tables as "
        "published.\n\n"
        "The printed errors cannot be reproduced from the stated problem. For f1 on the octahedron "
        "the\npaper has %.5f, but the best approximation in that space leaves %.5f. Nor does it "
        "give its\nmarking parameter (ours is %g), so adaptive steps do not pair off. Its "
        "conclusion stands: adaptive\nmeshes crowd at the poles, and match the finest uniform mesh "
        "with a small part of its unknowns.\n\n"
        "## Outcome\n\n"
        "Our first step that is as accurate as the finest uniform mesh, and the paper's last "
        "row.\n\n",
        hs_published(0, HS_STRATEGY_UNIFORM)->error[0], hs_step_statistics(first)->relative_error,
        hs_step_settings(first)->xi);
    append_headings(text, "Run");
    for (int problem = 0; problem < HS_PAPER_PROBLEMS; problem++)
        for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++)
            append_outcome(text, &experiments[problem], strategy);
    g_string_append(text, "\nInterpolated between steps, that accuracy takes:\n\n");
    for (int problem = 0; problem < HS_PAPER_PROBLEMS; problem++)
        append_needs(text, &experiments[problem]);
    for (int problem = 0; problem < HS_PAPER_PROBLEMS; problem++)
        for (int strategy = 0; strategy < HS_PAPER_STRATEGIES; strategy++)
            append_steps(text, &experiments[problem], strategy);
    return g_string_free(text, FALSE);
}
