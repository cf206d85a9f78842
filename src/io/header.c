#include "io/header.h"

#include <string.h>

#include "io/label.h"
#include "io/names.h"

#define LINES_SEARCHED 32
#define MAX_REMARKS 10000
#define MAX_TEXT_BYTES 300 /* of a name or a remark */

static HsSpan strip_marks(HsSpan line)
{
    while (line.start < line.end && strchr("#%!/> \t", *line.start))
        line.start++;
    return line;
}

/* What is left of "# Columns: lon lat value" is the names. */
static HsSpan strip_comment(HsSpan line)
{
    HsSpan rest = hs_span_trim(line);
    if (!hs_row_is_blank(rest))
        return line;
    rest = strip_marks(rest);
    const char *colon = memchr(rest.start, ':', hs_span_length(rest));
    if (colon && hs_name_has_word((HsSpan){rest.start, colon}, "columns fields format units"))
        rest.start = colon + 1;
    return hs_span_trim(rest);
}

/* Between blanks, "lon (degrees east)" is one name. */
static void join_units(HsRow *row)
{
    int n = 0;
    bool open = false;
    for (int i = 0; i < row->n; i++) {
        const HsSpan cell = row->cells[i];
        const bool opens = hs_span_starts_with(cell, "(") || hs_span_starts_with(cell, "[");
        if (n > 0 && (open || opens))
            row->cells[n - 1].end = cell.end;
        else
            row->cells[n++] = cell;
        open = (open || opens) && !hs_span_is_empty(cell) && !strchr(")]", cell.end[-1]);
    }
    row->n = n;
}

/* Columns may differ in number by those that are empty, and by R's unnamed row labels. */
static bool fit_to_columns(const HsTable *table, HsRow *row)
{
    const HsColumn *first = &table->columns[0];
    if (row->n == table->n_columns - 1 && table->columns[row->n].n_numbers > 0 && first->low == 1 &&
        first->high == (double)table->n_rows) {
        memmove(row->cells + 1, row->cells, sizeof *row->cells * row->n++);
        row->cells[0] = hs_span_of_string("");
    }
    while (row->n > 1 && row->n < table->n_columns && table->columns[row->n].n_numbers == 0)
        row->cells[row->n++] = hs_span_of_string("");
    return row->n == table->n_columns ||
           (row->n > table->n_columns && table->separator != HS_BLANKS);
}

static bool split_names(const HsTable *table, HsSpan line, HsRow *row)
{
    const char separators[] = {table->separator, ',', '\t', HS_BLANKS};
    line = strip_comment(line);
    for (size_t i = 0; i < sizeof separators; i++) {
        hs_row_split(line, separators[i], row);
        if (separators[i] == HS_BLANKS && row->n > table->n_columns)
            join_units(row);
        if ((separators[i] == table->separator || row->n <= table->n_columns) &&
            fit_to_columns(table, row))
            return true;
    }
    return false;
}

/* 2 if the names give places, 1 if they are names at all, 0 if they are a title or units. */
static int rate(const HsRow *row, int n_columns)
{
    int n_axes = 0, n_names = 0;
    for (int i = 0; i < n_columns; i++) {
        const HsRole role = hs_name_role(row->cells[i]);
        n_axes += role <= HS_ROLE_Z;
        n_names += role < HS_ROLE_FLAG || role > HS_ROLE_LABEL;
    }
    return n_axes >= 2 ? 2 : n_names >= 2;
}

static char *copy_text(HsSpan text)
{
    char *copy = g_utf8_make_valid(text.start, (gssize)MIN(hs_span_length(text), MAX_TEXT_BYTES));
    for (char *c = copy; *c; c++)
        if (g_ascii_iscntrl(*c))
            *c = ' ';
    return copy;
}

/* But for the two lines that are `taken`. */
static char *collect_remarks(HsSpan text, const HsSpan taken[2])
{
    GString *remarks = g_string_new(NULL);
    int n = 0;
    for (HsSpan line; n < MAX_REMARKS && hs_span_take_line(&text, &line);) {
        if (line.start == taken[0].start || line.start == taken[1].start)
            continue;
        g_autofree char *remark = copy_text(strip_marks(hs_span_trim(line)));
        /* A spreadsheet quotes a title, and pads it with separators. */
        g_strdelimit(remark, "\"", ' ');
        for (size_t end = strlen(remark); end > 0 && strchr(",;| ", remark[end - 1]);)
            remark[--end] = '\0';
        if (*remark) {
            g_string_append_printf(remarks, "%s\n", g_strchug(remark));
            n++;
        }
    }
    return g_string_free(remarks, FALSE);
}

char *hs_header_remarks(HsSpan text)
{
    return collect_remarks(text, (HsSpan[2]){0});
}

/* By the cells under the places, which are units of angle or length, or empty. */
static bool are_units(GStrv names, const HsRow *row)
{
    for (int i = 0; names[i]; i++) {
        g_autofree char *cell = copy_text(row->cells[i]);
        if (hs_name_role(hs_span_of_string(names[i])) <= HS_ROLE_Y)
            return hs_label_matches(cell, "^$|^[[(]?(-|°|(dec\\S* ?)?deg|m?rad|arc|gon|k?m\\b)");
    }
    return false;
}

/* The line below the names holds their units, or goes on with them. */
static bool extend_names(const HsTable *table, HsSpan title, HsSpan line, GStrv names)
{
    HsRow row;
    if (!split_names(table, line, &row))
        return false;
    const bool units = are_units(names, &row);
    const bool is_comment = hs_row_is_blank(hs_span_trim(line));
    if (!units && (is_comment || hs_row_is_blank(hs_span_trim(title))))
        return false;
    for (int i = 0; names[i]; i++) {
        g_autofree char *name = names[i], *cell = copy_text(row.cells[i]);
        const bool bare = units && *cell && !strchr("([", *cell);
        names[i] = g_strstrip(g_strdup_printf(bare ? "%s (%s)" : "%s %s", name, cell));
    }
    return true;
}

/* The line of names and the one below it, or spans of NULL. */
static void find_lines(const HsTable *table, HsSpan found[2])
{
    HsSpan lines[LINES_SEARCHED];
    size_t n = 0;
    for (HsSpan rest = table->preamble, line; hs_span_take_line(&rest, &line);)
        if (!hs_span_is_empty(hs_span_trim(line)))
            lines[n++ % LINES_SEARCHED] = line;

    HsRow row;
    int best = 0;
    for (size_t i = n - MIN(n, LINES_SEARCHED); i < n; i++) {
        const HsSpan line = lines[i % LINES_SEARCHED];
        const bool is_comment = hs_row_is_blank(hs_span_trim(line));
        int rating = split_names(table, line, &row) ? rate(&row, table->n_columns) : 0;
        /* A comment is a header only if it names places, and no other line does: any three words
         * would fit. */
        rating += rating == 2 && !is_comment;
        if ((rating >= 2 && rating >= best) || (rating == 1 && best == 0 && !is_comment)) {
            best = rating;
            found[0] = line;
            found[1] = i + 1 < n ? lines[(i + 1) % LINES_SEARCHED] : (HsSpan){0};
        }
    }
}

/* From remarks such as "Column 2: latitude", if there is one for each column. */
static GStrv find_numbered_names(const char *remarks, int n_columns)
{
    g_auto(GStrv) names = g_new0(char *, n_columns + 1);
    for (int i = 0; i < n_columns; i++) {
        g_autofree char *pattern = g_strdup_printf(
            "^(?:(?:col(?:umn|\\.)?|field) *%d\\b[ :=.)-]*|%d *[:=.)] +)(.+)", i + 1, i + 1);
        names[i] = hs_label_capture(remarks, pattern);
        if (!names[i])
            return NULL;
    }
    return g_steal_pointer(&names);
}

static bool name_places(GStrv names)
{
    int n_axes = 0;
    for (char **name = names; name && *name; name++)
        n_axes += hs_name_role(hs_span_of_string(*name)) <= HS_ROLE_Z;
    return n_axes >= 2;
}

HsHeader hs_header_find(const HsTable *table)
{
    HsHeader header = {0};
    HsSpan lines[2] = {0};
    HsRow row;
    find_lines(table, lines);
    if (lines[0].start && split_names(table, lines[0], &row)) {
        header.names = g_new0(char *, table->n_columns + 1);
        for (int i = 0; i < table->n_columns; i++)
            header.names[i] = copy_text(row.cells[i]);
        if (lines[1].start && !extend_names(table, lines[0], lines[1], header.names))
            lines[1] = (HsSpan){0};
    }
    header.remarks = collect_remarks(table->preamble, lines);
    g_auto(GStrv) numbered =
        header.names ? NULL : find_numbered_names(header.remarks, table->n_columns);
    if (name_places(numbered))
        header.names = g_steal_pointer(&numbered);
    return header;
}

void hs_header_clear(HsHeader *header)
{
    g_strfreev(header->names);
    g_free(header->remarks);
}
