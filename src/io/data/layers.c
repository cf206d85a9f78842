#include "io/data/layers.h"

#include <string.h>

#include "base/number.h"
#include "io/data/quantity.h"
#include "io/input.h"
#include "io/names.h"

#define N_PROBES 31

/* How often a typical place recurs, judged by a few rows. A seam or a pole row is not typical. */
typedef struct {
    size_t times;
    bool values_differ;
} Recurrence;

static bool same_place(const HsTable *table, const HsColumns *columns, size_t a, size_t b)
{
    for (int i = 0; i < columns->n_axes; i++)
        if (hs_table_cell(table, a, columns->axes[i]) != hs_table_cell(table, b, columns->axes[i]))
            return false;
    HsVec3 p, q;
    return hs_columns_point(table, columns, a, &p) && hs_columns_point(table, columns, b, &q) &&
           hs_vec3_distance(p, q) == 0;
}

static int compare_counts(const void *a, const void *b)
{
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static Recurrence measure_recurrence(const HsTable *table, const HsColumns *columns)
{
    size_t probes[N_PROBES], counts[N_PROBES] = {0};
    double firsts[N_PROBES];
    for (int k = 0; k < N_PROBES; k++) {
        probes[k] = (2 * k + 1) * table->n_rows / ((size_t)2 * N_PROBES);
        firsts[k] = hs_table_cell(table, probes[k], columns->axes[0]);
    }
    bool values_differ = false;
    for (size_t row = 0; row < table->n_rows; row++) {
        const double first = hs_table_cell(table, row, columns->axes[0]);
        for (int k = 0; k < N_PROBES; k++) {
            if (first != firsts[k] || !same_place(table, columns, row, probes[k]))
                continue;
            counts[k]++;
            values_differ |= fabs(hs_table_cell(table, row, columns->value) -
                                  hs_table_cell(table, probes[k], columns->value)) > 0;
        }
    }
    qsort(counts, N_PROBES, sizeof *counts, compare_counts);
    return (Recurrence){counts[N_PROBES / 2], values_differ};
}

static void keep_rows(HsTable *table, const double *keys)
{
    const size_t width = (size_t)table->n_columns;
    size_t n = 0;
    for (size_t row = 0; row < table->n_rows; row++) {
        if (keys[row] != keys[0])
            continue;
        memmove(table->cells + n * width, table->cells + row * width, width * sizeof(double));
        table->lines[n++] = table->lines[row];
    }
    table->n_rows = n;
}

void hs_layers_warn(const char *name, size_t n_layers, const char *first, GPtrArray *notes)
{
    hs_input_warn(notes, "Took the first of %zu layers along “%s”%s%s, and left out the rest.",
                  n_layers, hs_span_excerpt(hs_span_of_string(name)).text, first ? ", at " : "",
                  first ? first : "");
}

/* Times that differ from row to row, or the heights of the ground, make no layers: the rows like
 * the first have to be about one for each place, and hold each place less often than before. */
static void try_column(HsTable *table, const HsColumns *columns, int column, const char *name,
                       Recurrence *recurrence, GPtrArray *notes)
{
    g_autofree double *keys = hs_table_keys(table, column);
    size_t n_first = 0, n_other = 0, n_twins = 0;
    for (size_t row = 0; row < table->n_rows; row++) {
        n_first += keys[row] == keys[0];
        n_other += keys[row] != keys[0];
        n_twins += keys[row] != keys[0] && same_place(table, columns, row, 0);
    }
    if (n_twins == 0 || 2 * n_first * recurrence->times < table->n_rows || n_first == 0)
        return;
    const HsColumn *cells = &table->columns[column];
    const HsExcerpt text = hs_span_excerpt(cells->text.text);
    const HsNumberText number = hs_number_text(keys[0] + 0.0, 10);
    hs_layers_warn(name, MAX(2, (n_other + n_first / 2) / n_first + 1),
                   cells->text.line ? text.text : number.text, notes);
    keep_rows(table, keys);
    *recurrence = measure_recurrence(table, columns);
}

static void report_column(const HsTable *table, int column, const char *name, GPtrArray *notes)
{
    g_autofree double *keys = hs_table_keys(table, column);
    double low = INFINITY, high = -INFINITY;
    for (size_t row = 0; row < table->n_rows; row++) {
        low = fmin(low, keys[row]);
        high = fmax(high, keys[row]);
    }
    const HsSpan span = hs_span_of_string(name);
    if (hs_name_role(span) == HS_ROLE_HEIGHT && !table->columns[column].text.line)
        hs_quantity_warn_of_heights(name, low, high, notes);
    else if (low < high)
        hs_input_warn(notes, "The rows differ in “%s”, but are all taken together.",
                      hs_span_excerpt(span).text);
}

static bool may_count_layers(const HsHeader *header, const HsColumns *columns, int column)
{
    const HsRole role = hs_name_role(hs_span_of_string(hs_header_name(header, column)));
    return (role == HS_ROLE_TIME || role == HS_ROLE_HEIGHT) && column != columns->value &&
           !hs_columns_give_place(columns, column);
}

void hs_layers_keep_first(HsTable *table, const HsHeader *header, const HsColumns *columns,
                          GPtrArray *notes)
{
    Recurrence recurrence = measure_recurrence(table, columns);
    for (int i = 0; i < table->n_columns && recurrence.times > 1; i++)
        if (may_count_layers(header, columns, i))
            try_column(table, columns, i, header->names[i], &recurrence, notes);
    for (int i = 0; i < table->n_columns; i++)
        if (may_count_layers(header, columns, i))
            report_column(table, i, header->names[i], notes);
    if (recurrence.times > 1 && recurrence.values_differ)
        hs_input_warn(notes,
                      "Most places occur %zu times, with different values, and their mean is used; "
                      "of a column named time or level, only the first layer would be.",
                      recurrence.times);
}
