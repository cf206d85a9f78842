#include "io/run/history.h"

#include <string.h>

#include "base/number.h"
#include "io/extension.h"
#include "io/output.h"

typedef struct {
    const char *name, *latex;
    bool is_count;
} Heading;

static const Heading headings[HS_COLUMN_PROBE] = {
    [HS_COLUMN_STEP] = {"step", "Step", true},
    [HS_COLUMN_DOFS] = {"dofs", "$N$", true},
    [HS_COLUMN_TRIANGLES] = {"triangles", NULL, true},
    [HS_COLUMN_ERROR] = {"error", "Error", false},
    [HS_COLUMN_RELATIVE_ERROR] = {"relative_error", "Rel.\\ error", false},
    [HS_COLUMN_L2_ERROR] = {"l2_error", "$L^2$ error", false},
    [HS_COLUMN_EXTRAPOLATED_ERROR] = {"extrapolated_error", "Error (est.)", false},
    [HS_COLUMN_ENERGY] = {"energy", "Energy", false},
    [HS_COLUMN_ADDED_MASS] = {"added_mass", "Added mass", false},
    [HS_COLUMN_ESTIMATE] = {"estimate", NULL, false},
    [HS_COLUMN_MARKED] = {"marked", NULL, true},
    [HS_COLUMN_ITERATIONS] = {"iterations", NULL, true},
    [HS_COLUMN_SECONDS] = {"seconds", "Time (s)", false},
};

static Heading heading(int column)
{
    if (column < HS_COLUMN_ESTIMATES || column >= HS_COLUMN_ENERGY)
        return headings[column];
    const HsEstimator *estimator = hs_estimator(column - HS_COLUMN_ESTIMATES);
    return (Heading){estimator->name, estimator->latex, false};
}

int hs_history_n_columns(const HsSettings *settings)
{
    return HS_COLUMN_PROBE + (int)settings->n_probes;
}

char *hs_history_column_name(int column)
{
    return column < HS_COLUMN_PROBE ? g_strdup(heading(column).name)
                                    : g_strdup_printf("probe%d", column - HS_COLUMN_PROBE + 1);
}

bool hs_history_column_is_count(int column)
{
    return column < HS_COLUMN_PROBE && heading(column).is_count;
}

bool hs_history_column_is_result(int column)
{
    return column == HS_COLUMN_ENERGY || column == HS_COLUMN_ADDED_MASS ||
           column >= HS_COLUMN_PROBE;
}

static double probe_value(const HsStep *step, HsProbe wanted, size_t likely)
{
    const size_t count = hs_step_probe_values(step) ? hs_step_settings(step)->n_probes : 0;
    for (size_t tried = 0; tried < count; tried++) {
        const size_t i = (likely + tried) % count;
        const HsProbe probe = hs_step_settings(step)->probes[i];
        if (probe.lon == wanted.lon && probe.lat == wanted.lat && probe.radius == wanted.radius)
            return hs_step_probe_values(step)[i];
    }
    return NAN;
}

double hs_history_value(const HsStep *step, const HsSettings *settings, int column)
{
    if (column >= HS_COLUMN_PROBE) {
        const size_t probe = column - HS_COLUMN_PROBE;
        return probe_value(step, settings->probes[probe], probe);
    }
    const HsStatistics *statistics = hs_step_statistics(step);
    if (column >= HS_COLUMN_ESTIMATES && column < HS_COLUMN_ENERGY)
        return statistics->estimates[column - HS_COLUMN_ESTIMATES];
    const double values[HS_COLUMN_PROBE] = {
        [HS_COLUMN_STEP] = hs_step_index(step),
        [HS_COLUMN_DOFS] = hs_step_dofs(step),
        [HS_COLUMN_TRIANGLES] = hs_mesh_surface_size(hs_step_mesh(step)),
        [HS_COLUMN_ERROR] = statistics->error,
        [HS_COLUMN_RELATIVE_ERROR] = statistics->relative_error,
        [HS_COLUMN_L2_ERROR] = statistics->l2_error,
        [HS_COLUMN_EXTRAPOLATED_ERROR] = hs_step_extrapolated_error(step),
        [HS_COLUMN_ENERGY] = hs_step_energy(step),
        [HS_COLUMN_ADDED_MASS] = hs_step_added_mass(step),
        [HS_COLUMN_ESTIMATE] = hs_step_estimate(step),
        [HS_COLUMN_MARKED] =
            hs_step_stage(step) == HS_STAGE_MARKED ? (double)statistics->n_marked : NAN,
        [HS_COLUMN_ITERATIONS] = statistics->iterations >= 0 ? (double)statistics->iterations : NAN,
        [HS_COLUMN_SECONDS] = round(statistics->seconds * 1e6) / 1e6,
    };
    return values[column];
}

static int count_solved(const HsRun *run)
{
    return hs_run_last_solved(run) ? hs_step_index(hs_run_last_solved(run)) + 1 : 0;
}

bool hs_history_has_column(const HsRun *run, int column)
{
    const HsProblemSpec *spec = &hs_step_settings(hs_run_last(run))->problem;
    if (column == HS_COLUMN_ESTIMATE ||
        (column == HS_COLUMN_ENERGY && (!spec->screen || spec->kind == HS_PROBLEM_FLOW)))
        return false;
    for (int i = 0; i < count_solved(run); i++)
        if (isfinite(
                hs_history_value(hs_run_step(run, i), hs_step_settings(hs_run_last(run)), column)))
            return true;
    return false;
}

/* Programs count on the order of CSV: these, the probes, and then all others as they were added. */
static int csv_column_at(int position, int count)
{
    static const int first[] = {
        HS_COLUMN_STEP,
        HS_COLUMN_DOFS,
        HS_COLUMN_TRIANGLES,
        HS_COLUMN_ERROR,
        HS_COLUMN_RELATIVE_ERROR,
        HS_COLUMN_ESTIMATES + HS_ESTIMATOR_RESIDUAL,
        HS_COLUMN_ESTIMATES + HS_ESTIMATOR_HIERARCHICAL,
        HS_COLUMN_MARKED,
        HS_COLUMN_ITERATIONS,
        HS_COLUMN_SECONDS,
    };
    static const int later[] = {HS_COLUMN_L2_ERROR, HS_COLUMN_ENERGY, HS_COLUMN_ADDED_MASS,
                                HS_COLUMN_ESTIMATE, HS_COLUMN_EXTRAPOLATED_ERROR};
    const int n_first = G_N_ELEMENTS(first), n_later = G_N_ELEMENTS(later);
    const int n_probes = count - HS_COLUMN_PROBE;
    if (position < n_first + n_probes)
        return position < n_first ? first[position] : HS_COLUMN_PROBE + position - n_first;
    position -= n_first + n_probes;
    return position < n_later
               ? later[position]
               : HS_COLUMN_ESTIMATES + HS_ESTIMATOR_HIERARCHICAL + 1 + position - n_later;
}

char *hs_history_csv_header(const HsSettings *settings)
{
    const int count = hs_history_n_columns(settings);
    GString *line = g_string_new(NULL);
    for (int position = 0; position < count; position++) {
        g_autofree char *name = hs_history_column_name(csv_column_at(position, count));
        g_string_append_printf(line, "%s%c", name, position + 1 < count ? ',' : '\n');
    }
    return g_string_free(line, FALSE);
}

char *hs_history_csv_row(const HsStep *step, const HsSettings *settings)
{
    const int count = hs_history_n_columns(settings);
    GString *line = g_string_new(NULL);
    for (int position = 0; position < count; position++) {
        const double value = hs_history_value(step, settings, csv_column_at(position, count));
        if (isfinite(value))
            g_string_append(line, hs_number_exact(value).text);
        g_string_append_c(line, position + 1 < count ? ',' : '\n');
    }
    return g_string_free(line, FALSE);
}

/* Of the run with the most probes, which set the columns. At least one run is not empty. */
static const HsSettings *widest_settings(const HsStudy *study)
{
    const HsSettings *widest = NULL;
    for (int which = 0; which < hs_study_length(study); which++) {
        const HsStep *last = hs_run_last(hs_study_run(study, which));
        if (last && (!widest || hs_step_settings(last)->n_probes > widest->n_probes))
            widest = hs_step_settings(last);
    }
    return widest;
}

static const HsSettings *probes_for(const HsStudy *study, const HsRun *run)
{
    const HsSettings *own = hs_step_settings(hs_run_last(run)), *widest = widest_settings(study);
    return own->n_probes == widest->n_probes ? own : widest;
}

/* An apostrophe keeps a spreadsheet from taking the name for a formula. */
static void append_csv_name(GString *table, const char *name)
{
    g_autoptr(GString) cell = g_string_new(name);
    if (*name && strchr("=+-@\t\r", *name))
        g_string_prepend_c(cell, '\'');
    g_string_replace(cell, "\"", "\"\"", 0);
    g_string_append_printf(table, strpbrk(name, ",\"\r\n") ? "\"%s\"," : "%s,", cell->str);
}

char *hs_history_csv(const HsStudy *study)
{
    const bool several = hs_study_length(study) > 1;
    g_autofree char *header = hs_history_csv_header(widest_settings(study));
    GString *table = g_string_append(g_string_new(several ? "run," : ""), header);
    for (int which = 0; which < hs_study_length(study); which++) {
        const HsNamedRun named = hs_study_get(study, which);
        for (int i = 0; i < count_solved(named.run); i++) {
            g_autofree char *row =
                hs_history_csv_row(hs_run_step(named.run, i), probes_for(study, named.run));
            if (several)
                append_csv_name(table, named.name);
            g_string_append(table, row);
        }
    }
    return g_string_free(table, FALSE);
}

/* Errors and estimators go as 1.234·10⁻², so that the points of a column line up. A blank stands
 * for 10⁰. */
static void append_latex_value(GString *table, int column, double value)
{
    if (!isfinite(value)) {
        g_string_append(table, "--");
        return;
    }
    const char *format = hs_history_column_is_count(column)    ? "%.0f"
                         : column == HS_COLUMN_SECONDS         ? "%.3f"
                         : hs_history_column_is_result(column) ? "%#.6g"
                                                               : "%.2e";
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, format, value);
    char *exponent = strchr(digits, 'e');
    if (!exponent) {
        g_string_append_printf(table, "$%s$", digits);
        return;
    }
    *exponent = '\0';
    const int power = (int)g_ascii_strtoll(exponent + 1, NULL, 10);
    if (power == 0) {
        g_string_append_printf(table, "$%s\\phantom{{\\cdot}10^{-1}}$", digits);
        return;
    }
    g_string_append_printf(table, "$%s{\\cdot}10^{%d%s}$", digits, power,
                           power > 0 ? "\\phantom{-}" : "");
}

/* The columns that have values, less those that no paper has the room for. */
static GArray *latex_columns(const HsStudy *study)
{
    GArray *shown = g_array_new(FALSE, FALSE, sizeof(int));
    for (int column = 0; column < hs_history_n_columns(widest_settings(study)); column++) {
        bool has_values = column <= HS_COLUMN_DOFS;
        for (int which = 0; which < hs_study_length(study); which++) {
            const HsRun *run = hs_study_run(study, which);
            has_values |= count_solved(run) > 0 &&
                          column < hs_history_n_columns(hs_step_settings(hs_run_last(run))) &&
                          hs_history_has_column(run, column);
        }
        if (has_values && (column >= HS_COLUMN_PROBE || heading(column).latex))
            g_array_append_val(shown, column);
    }
    return shown;
}

/* What pdfLaTeX has no glyph for becomes a question mark. */
static void append_latex_text(GString *table, const char *text)
{
    static const char *const spelled[][2] = {{"\\", "\\textbackslash{}"},
                                             {"~", "\\textasciitilde{}"},
                                             {"^", "\\textasciicircum{}"},
                                             {"<", "$<$"},
                                             {">", "$>$"},
                                             {"|", "$|$"},
                                             {"ξ", "$\\xi$"},
                                             {"ω", "$\\omega$"},
                                             {"–", "--"}};
    for (const char *c = text; *c; c = g_utf8_next_char(c)) {
        const gunichar u = g_utf8_get_char(c);
        size_t i = 0;
        while (i < G_N_ELEMENTS(spelled) && !g_str_has_prefix(c, spelled[i][0]))
            i++;
        if (i < G_N_ELEMENTS(spelled))
            g_string_append(table, spelled[i][1]);
        else if (strchr("#$%&_{}", *c))
            g_string_append_printf(table, "\\%c", *c);
        else
            g_string_append_unichar(table, g_unichar_iscntrl(u) ? ' ' : u < 0x180 ? u : '?');
    }
}

/* Set close, so that even with both estimators it fits the text of the article class. */
static void append_latex_opening(GString *table, const GArray *shown)
{
    g_string_append(table, "\\begin{tabular}{@{}");
    for (guint position = 0; position < shown->len; position++) {
        const int column = g_array_index(shown, int, position);
        const bool even = column >= HS_COLUMN_ERROR && column < HS_COLUMN_ENERGY;
        g_string_append_printf(table, "%s%c", position ? "@{\\hspace{0.6em}}" : "",
                               even ? 'c' : 'r');
    }
    g_string_append(table, "@{}}\n\\toprule\n");
}

static const char *latex_separator(const GArray *shown, guint position)
{
    return position + 1 < shown->len ? " & " : " \\\\\n";
}

static void append_latex_run(GString *table, const GArray *shown, const HsStudy *study,
                             HsNamedRun named)
{
    g_string_append(table, "\\midrule\n");
    if (hs_study_length(study) > 1) {
        g_string_append_printf(table, "\\multicolumn{%u}{@{}l}{", shown->len);
        append_latex_text(table, named.title);
        g_string_append(table, "} \\\\\n");
    }
    for (int i = 0; i < count_solved(named.run); i++) {
        for (guint position = 0; position < shown->len; position++) {
            const int column = g_array_index(shown, int, position);
            append_latex_value(
                table, column,
                hs_history_value(hs_run_step(named.run, i), probes_for(study, named.run), column));
            g_string_append(table, latex_separator(shown, position));
        }
    }
}

char *hs_history_latex(const HsStudy *study)
{
    g_autoptr(GArray) shown = latex_columns(study);
    GString *table = g_string_new("% Needs \\usepackage{booktabs}.\n");
    append_latex_opening(table, shown);
    for (guint position = 0; position < shown->len; position++) {
        const int column = g_array_index(shown, int, position);
        if (column < HS_COLUMN_PROBE)
            g_string_append(table, heading(column).latex);
        else
            g_string_append_printf(table, "Probe %d", column - HS_COLUMN_PROBE + 1);
        g_string_append(table, latex_separator(shown, position));
    }
    for (int which = 0; which < hs_study_length(study); which++)
        append_latex_run(table, shown, study, hs_study_get(study, which));
    g_string_append(table, "\\bottomrule\n\\end{tabular}\n");
    return g_string_free(table, FALSE);
}

bool hs_history_can_write(const char *path)
{
    return hs_path_has_extension(path, ".csv") || hs_path_has_extension(path, ".tex");
}

bool hs_history_write(const char *path, const HsStudy *study, GError **error)
{
    g_autofree char *table =
        hs_path_has_extension(path, ".tex") ? hs_history_latex(study) : hs_history_csv(study);
    return hs_output_save(path, table, strlen(table), error);
}
