#include "io/table.h"

#include <math.h>
#include <string.h>

#include "base/limits.h"
#include "base/memory.h"
#include "hypersphere/error.h"
#include "io/angle.h"
#include "io/input.h"

#define SAMPLE_LINES 2000
#define LINES_PER_POLL 4096

/* How the first lines of a text look when they are cut at one separator. Only rows count, that is
 * lines with two or more numbers. */
typedef struct {
    char separator;
    int n_rows;
    int n_columns;                    /* the commonest number of cells */
    int n_numbers;                    /* in the rows of that width */
    bool clean;                       /* whether all rows are of that width, and free of text */
    bool numeric[HS_MAX_COLUMNS + 1]; /* whether more of a column is numbers than text */
} Layout;

static Layout try_separator(HsSpan text, char separator)
{
    Layout layout = {.separator = separator, .clean = true};
    int rows_by_width[HS_MAX_COLUMNS + 2] = {0}, numbers_by_width[HS_MAX_COLUMNS + 2] = {0};
    int balance[HS_MAX_COLUMNS + 1] = {0};
    int n_lines = 0;
    HsRow row;
    for (HsSpan line; n_lines < SAMPLE_LINES && hs_span_take_line(&text, &line);) {
        if (hs_row_is_blank(hs_span_trim(line)))
            continue;
        n_lines++;
        hs_row_split(line, separator, &row);
        HsCellKind kinds[HS_MAX_COLUMNS + 1];
        int n_numbers = 0;
        for (int i = 0; i < row.n; i++) {
            kinds[i] = hs_cell_read(row.cells[i], &(double){0});
            n_numbers += hs_cell_is_numeric(kinds[i]);
        }
        if (n_numbers < 2)
            continue;
        layout.n_rows++;
        numbers_by_width[row.n] += n_numbers;
        if (++rows_by_width[row.n] >= rows_by_width[layout.n_columns])
            layout.n_columns = row.n;
        for (int i = 0; i < row.n; i++) {
            balance[i] += hs_cell_is_numeric(kinds[i]) - (kinds[i] == HS_CELL_TEXT);
            layout.clean &= kinds[i] != HS_CELL_TEXT;
        }
    }
    layout.n_numbers = numbers_by_width[layout.n_columns];
    layout.clean &= rows_by_width[layout.n_columns] == layout.n_rows;
    for (int i = 0; i < layout.n_columns; i++)
        layout.numeric[i] = balance[i] > 0;
    return layout;
}

/* The separator that yields the most numbers. In a tie the earlier wins: "1,5;2,5" has two at a
 * semicolon as at a comma, and "1, 2" two at a comma as at a blank. Nor do blanks win by cutting
 * up numbers that are sound as they stand. */
static Layout find_layout(HsSpan text)
{
    Layout best = {0};
    for (const char *separator = ";\t|, "; *separator; separator++) {
        const Layout layout = try_separator(text, *separator);
        if (layout.n_numbers > best.n_numbers && !(best.clean && best.n_rows >= layout.n_rows))
            best = layout;
    }
    return best;
}

static void skip_line(HsTable *table, HsWitness line)
{
    if (table->n_skipped++ == 0)
        table->skipped = line;
}

/* Takes the lines above the first row off `text`, and counts them into `line_number`. */
static void take_preamble(HsTable *table, const Layout *layout, HsSpan *text, size_t *line_number)
{
    table->preamble.start = text->start;
    HsRow row;
    for (HsSpan rest = *text, line; hs_span_take_line(&rest, &line); *text = rest, ++*line_number) {
        if (hs_row_is_blank(hs_span_trim(line)))
            continue;
        hs_row_split(line, layout->separator, &row);
        int n_numbers = 0, n_texts = 0;
        for (int i = 0; i < row.n; i++) {
            const HsCellKind kind = hs_cell_read(row.cells[i], &(double){0});
            n_numbers += hs_cell_is_numeric(kind);
            n_texts += kind == HS_CELL_TEXT && i < layout->n_columns && layout->numeric[i];
        }
        /* A title may hold numbers too. A first row with one bad cell must still count as a row,
         * so that it is refused like any other. */
        if (n_numbers >= 2 && (n_texts == 0 || (n_texts == 1 && row.n == layout->n_columns)))
            break;
        if (n_numbers > 0)
            skip_line(table, (HsWitness){*line_number, line});
    }
    table->preamble.end = text->start;
}

static bool allocate_rows(HsTable *table, HsSpan body, const HsProgress *progress, GError **error)
{
    size_t n = 0, n_lines = 0;
    for (HsSpan line; n <= HS_MAX_POINTS && hs_span_take_line(&body, &line);) {
        n += !hs_row_is_blank(hs_span_trim(line));
        if (++n_lines % LINES_PER_POLL == 0 && !hs_progress_check(progress, error))
            return false;
    }
    if (n > HS_MAX_POINTS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "the table has more than the limit of %d rows",
                    HS_MAX_POINTS);
        return false;
    }
    const double row_bytes = sizeof(double) * table->n_columns + sizeof(uint32_t);
    if (!hs_memory_check(row_bytes * n, error, "a table of %zu rows", n))
        return false;
    table->cells = g_new(double, table->n_columns *n);
    table->lines = g_new(uint32_t, n);
    return true;
}

static void observe_text(HsColumn *column, HsWitness cell, double *value)
{
    const char hemisphere = hs_hemisphere_parse(cell.text);
    if (hemisphere)
        *value = hs_hemisphere_sign(hemisphere);
    if (!column->text.line) {
        column->text = cell;
        column->hemisphere = hemisphere;
    }
}

static void observe_angle(HsColumn *column, HsWitness cell)
{
    HsAngle angle;
    if (!column->angle.line)
        column->angle = cell;
    if (!column->hemisphere && hs_angle_parse(cell.text, &angle))
        column->hemisphere = angle.hemisphere;
}

static void observe_number(HsColumn *column, HsWitness cell, double value)
{
    column->has_fraction |= value != floor(value);
    column->low = column->n_numbers > 0 ? MIN(column->low, value) : value;
    column->high = column->n_numbers > 0 ? MAX(column->high, value) : value;
    column->n_numbers++;
    const size_t length = hs_span_length(cell.text);
    if (!column->point.line && memchr(cell.text.start, '.', length))
        column->point = cell;
    if (!column->comma_is_decimal && memchr(cell.text.start, ',', length)) {
        column->comma = column->comma.line ? column->comma : cell;
        column->comma_is_decimal = !hs_cell_may_group_thousands(cell.text);
    }
}

static void observe(HsColumn *column, HsCellKind kind, HsWitness cell, double *value)
{
    if (kind == HS_CELL_TEXT)
        observe_text(column, cell, value);
    if (kind == HS_CELL_ANGLE)
        observe_angle(column, cell);
    if (hs_cell_is_numeric(kind))
        observe_number(column, cell, *value);
}

/* Between blanks a lost cell shifts the rest, so that none of the row can be trusted. */
static bool has_lost_a_cell(const Layout *layout, const HsRow *row)
{
    if (layout->separator != HS_BLANKS)
        return false;
    for (int i = row->n; i < layout->n_columns; i++)
        if (layout->numeric[i])
            return true;
    return false;
}

static bool check_width(const Layout *layout, const HsRow *row, size_t line_number, GError **error)
{
    const bool remark_runs_on =
        layout->separator == HS_BLANKS && !layout->numeric[layout->n_columns - 1];
    if (row->n <= layout->n_columns || remark_runs_on ||
        hs_cell_read(row->cells[layout->n_columns], &(double){0}) != HS_CELL_NUMBER)
        return true;
    return hs_input_refuse(error, "line %zu has %d cells where most rows have %d%s", line_number,
                           row->n, layout->n_columns,
                           layout->separator == ','
                               ? "; numbers with commas in them need semicolons between them"
                               : "");
}

static bool add_line(HsTable *table, const Layout *layout, HsWitness line, GError **error)
{
    HsRow row;
    hs_row_split(line.text, layout->separator, &row);
    double *values = table->cells + table->n_rows * table->n_columns;
    const int n = MIN(row.n, table->n_columns);
    HsCellKind kinds[HS_MAX_COLUMNS];
    int n_numbers = 0, n_texts = 0, n_filled = 0;
    for (int i = 0; i < n; i++) {
        kinds[i] = hs_cell_read(row.cells[i], &values[i]);
        n_numbers += hs_cell_is_numeric(kinds[i]);
        n_texts += kinds[i] == HS_CELL_TEXT;
        n_filled += !hs_span_is_empty(row.cells[i]);
    }
    if (n_filled == 0)
        return true;
    if (n_numbers == 0 && n_texts > 0) {
        skip_line(table, line);
        return true;
    }
    if (!check_width(layout, &row, line.line, error))
        return false;
    const int n_trusted = n_texts == 0 && has_lost_a_cell(layout, &row) ? 0 : n;
    for (int i = 0; i < n_trusted; i++)
        observe(&table->columns[i], kinds[i], (HsWitness){line.line, row.cells[i]}, &values[i]);
    for (int i = n_trusted; i < table->n_columns; i++)
        values[i] = NAN;
    table->lines[table->n_rows++] = (uint32_t)line.line;
    return true;
}

static bool read_rows(HsTable *table, const Layout *layout, HsSpan body, size_t line_number,
                      const HsProgress *progress, GError **error)
{
    HsSpan rest = body;
    for (HsSpan line; hs_span_take_line(&rest, &line); line_number++) {
        if (line_number % LINES_PER_POLL == 0 &&
            !hs_input_poll(progress, (double)(rest.start - body.start) / hs_span_length(body),
                           error))
            return false;
        if (!hs_row_is_blank(hs_span_trim(line)) &&
            !add_line(table, layout, (HsWitness){line_number, line}, error))
            return false;
    }
    return true;
}

static bool check_layout(const Layout *layout, GError **error)
{
    if (layout->n_numbers == 0)
        return hs_input_refuse(error, "the file has no rows of two or more numbers");
    if (layout->n_columns <= HS_MAX_COLUMNS)
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                "the table has more than the limit of %d columns; give each point a row of its own",
                HS_MAX_COLUMNS);
    return false;
}

HsTable *hs_table_parse(HsSpan text, size_t first_line, const HsProgress *progress, GError **error)
{
    const Layout layout = find_layout(text);
    if (!check_layout(&layout, error))
        return NULL;
    g_autoptr(HsTable) table = g_new0(HsTable, 1);
    table->separator = layout.separator;
    table->n_columns = layout.n_columns;
    table->columns = g_new0(HsColumn, layout.n_columns);
    take_preamble(table, &layout, &text, &first_line);
    table->body = text;
    table->body_line = first_line;
    if (!allocate_rows(table, text, progress, error) ||
        !read_rows(table, &layout, text, first_line, progress, error))
        return NULL;
    if (table->n_rows == 0) {
        hs_input_refuse(error, "the file has no rows of numbers, only numbers among text");
        return NULL;
    }
    return g_steal_pointer(&table);
}

void hs_table_free(HsTable *table)
{
    if (!table)
        return;
    g_free(table->columns);
    g_free(table->cells);
    g_free(table->lines);
    g_free(table);
}

static double hash_cell(HsSpan line, char separator, int column)
{
    HsRow row;
    hs_row_split(line, separator, &row);
    if (column >= row.n)
        return NAN;
    g_autofree char *text = g_strndup(row.cells[column].start, hs_span_length(row.cells[column]));
    return g_str_hash(text);
}

double *hs_table_keys(const HsTable *table, int column)
{
    double *keys = g_new(double, table->n_rows);
    const bool is_text = table->columns[column].text.line > 0;
    HsSpan rest = table->body, line = rest;
    for (size_t row = 0, next = table->body_line; row < table->n_rows; row++) {
        for (; is_text && next <= table->lines[row]; next++)
            hs_span_take_line(&rest, &line);
        keys[row] =
            is_text ? hash_cell(line, table->separator, column) : hs_table_cell(table, row, column);
    }
    return keys;
}

bool hs_table_check_numbers(const HsTable *table, const int *columns, int n_columns, int n_angles,
                            GError **error)
{
    const HsWitness *point = NULL, *comma = NULL;
    bool comma_is_decimal = table->separator == ';';
    for (int i = 0; i < n_columns; i++) {
        const HsColumn *column = &table->columns[columns[i]];
        const HsWitness *fault = column->text.line || i < n_angles ? &column->text : &column->angle;
        if (fault->line)
            return hs_input_refuse(error, "line %zu, column %d: “%s” is not a plain number",
                                   fault->line, columns[i] + 1, hs_span_excerpt(fault->text).text);
        if (column->point.line)
            point = &column->point;
        if (column->comma.line) {
            comma = &column->comma;
            comma_is_decimal |= column->comma_is_decimal || i < n_angles;
        }
    }
    if (comma && point)
        return hs_input_refuse(error,
                               "line %zu has “%s” and line %zu has “%s”; use one decimal mark, and "
                               "none between thousands",
                               point->line, hs_span_excerpt(point->text).text, comma->line,
                               hs_span_excerpt(comma->text).text);
    if (comma && !comma_is_decimal)
        return hs_input_refuse(error,
                               "line %zu: the comma in “%s” may mark decimals or thousands; write "
                               "a decimal point, or leave it out",
                               comma->line, hs_span_excerpt(comma->text).text);
    return true;
}

void hs_table_note_skipped(const HsTable *table, GPtrArray *notes)
{
    if (table->n_skipped > 0)
        hs_input_note(notes, "Skipped %zu line%s of text, the first at line %zu: “%s”.",
                      table->n_skipped, hs_input_plural(table->n_skipped), table->skipped.line,
                      hs_span_excerpt(table->skipped.text).text);
}

const char *hs_table_separator_name(const HsTable *table)
{
    switch (table->separator) {
    case ',':
        return "commas";
    case ';':
        return "semicolons";
    case '\t':
        return "tabs";
    case '|':
        return "bars";
    default:
        return "blanks";
    }
}
