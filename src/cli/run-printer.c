#include "cli/run-printer.h"

#include <string.h>

#include "cli/console.h"
#include "io/run/history.h"

void hs_run_printer_clear(HsRunPrinter *table)
{
    g_clear_pointer(&table->columns, g_array_unref);
}

/* Room for any value of the column, since later rows are not known yet. */
static int column_width(int column, const char *name)
{
    const int values = column == HS_COLUMN_STEP                                            ? 4
                       : column >= HS_COLUMN_PROBE                                         ? 13
                       : column == HS_COLUMN_MARKED                                        ? 7
                       : hs_history_column_is_count(column) || column == HS_COLUMN_SECONDS ? 8
                                                                                           : 10;
    return MAX(values, (int)strlen(name));
}

static char *format_value(int column, double value)
{
    if (!isfinite(value))
        return g_strdup("-");
    if (hs_history_column_is_count(column))
        return g_strdup_printf("%.0f", value);
    if (column == HS_COLUMN_SECONDS)
        return g_strdup_printf("%.3f", value);
    if (hs_history_column_is_result(column))
        return g_strdup_printf("%#.7g", value);
    return g_strdup_printf("%.4e", value);
}

/* The headings if `step` is NULL. */
static char *aligned_line(const HsRunPrinter *table, const HsStep *step, const HsSettings *settings)
{
    GString *line = g_string_new(NULL);
    for (guint place = 0; place < table->columns->len; place++) {
        const int column = g_array_index(table->columns, int, place);
        g_autofree char *name = hs_history_column_name(column);
        g_autofree char *value =
            step ? format_value(column, hs_history_value(step, settings, column)) : NULL;
        g_string_append_printf(line, "%s%*s", place ? "  " : "", column_width(column, name),
                               step ? value : name);
    }
    g_string_append_c(line, '\n');
    return g_string_free(line, FALSE);
}

/* The first steps show what is computed; iterations and extrapolation begin only later. */
static void choose_columns(HsRunPrinter *table, const HsRun *run)
{
    const HsStep *last = hs_run_last(run);
    const bool extrapolates =
        !hs_history_has_column(run, HS_COLUMN_ERROR) && !hs_step_is_last(last);
    table->columns = g_array_new(FALSE, FALSE, sizeof(int));
    for (int column = 0; column < hs_history_n_columns(hs_step_settings(last)); column++)
        if (column == HS_COLUMN_ITERATIONS ||
            (column == HS_COLUMN_EXTRAPOLATED_ERROR && extrapolates) ||
            hs_history_has_column(run, column))
            g_array_append_val(table->columns, column);
}

static bool print_line(const HsRunPrinter *table, const HsStep *step, const HsSettings *settings,
                       GError **error)
{
    g_autofree char *line = !table->csv ? aligned_line(table, step, settings)
                            : step      ? hs_history_csv_row(step, settings)
                                        : hs_history_csv_header(settings);
    return hs_console_print(line, error);
}

bool hs_run_printer_update(HsRunPrinter *table, const HsRun *run, GError **error)
{
    const HsSettings *settings = hs_step_settings(hs_run_last(run));
    for (; table->n_rows < hs_run_length(run); table->n_rows++) {
        const HsStep *step = hs_run_step(run, table->n_rows);
        if (hs_step_stage(step) == HS_STAGE_MESHED)
            break;
        if (!table->columns) {
            choose_columns(table, run);
            if (!print_line(table, NULL, settings, error))
                return false;
        }
        if (!print_line(table, step, settings, error))
            return false;
    }
    return true;
}
