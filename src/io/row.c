#include "io/row.h"

#include <math.h>
#include <string.h>

#include "io/angle.h"

static bool means_missing(HsSpan cell)
{
    static const char *const words[] = {
        "nan",     "+nan",     "-nan",      "na",        "n/a",    "n.a.", "<na>",
        "null",    "none",     "nil",       "missing",   "nodata", "inf",  "+inf",
        "-inf",    "infinity", "+infinity", "-infinity", "#n/a",   "#nv",  "#div/0!",
        "#value!", "#num!",    "#ref!",     "#name?",    "#null!", "–",    "—",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(words); i++)
        if (hs_span_is(cell, words[i]))
            return true;
    /* Fortran fills a field with stars when its number does not fit. */
    for (const char *p = cell.start; p < cell.end; p++)
        if (!strchr("-*?.", *p))
            return false;
    return true;
}

/* The first word of a cell that begins with # tells a comment from a spreadsheet's error. */
static bool starts_comment(const char *p, const char *end)
{
    if (*p != '#')
        return false;
    HsSpan word = {p, p};
    while (word.end < end && !strchr(",;|\" \t", *word.end))
        word.end++;
    return !means_missing(word);
}

bool hs_row_is_blank(HsSpan line)
{
    return hs_span_is_empty(line) || starts_comment(line.start, line.end) || *line.start == '%' ||
           *line.start == '!' || *line.start == '>' || hs_span_starts_with(line, "//");
}

/* Past the closing quote if `p` is at an opening one, or else `p`. */
static const char *skip_quoted(const char *p, const char *end)
{
    while (p < end && *p == '"') {
        const char *closing = memchr(p + 1, '"', (size_t)(end - p - 1));
        if (!closing)
            break;
        p = closing + 1;
    }
    return p;
}

static HsSpan unquote(HsSpan cell)
{
    cell = hs_span_trim(cell);
    if (hs_span_length(cell) >= 2 && *cell.start == '"' && cell.end[-1] == '"')
        return hs_span_trim((HsSpan){cell.start + 1, cell.end - 1});
    return cell;
}

static void split_at_blanks(HsSpan rest, HsRow *row)
{
    while (row->n <= HS_MAX_COLUMNS) {
        HsSpan word = hs_span_take_word(&rest);
        if (hs_span_is_empty(word) || starts_comment(word.start, word.end))
            return;
        const char *closed = skip_quoted(word.start, rest.end);
        if (closed > word.end)
            rest.start = word.end = closed;
        row->cells[row->n++] = unquote(word);
    }
}

static void split_at_separator(HsSpan line, char separator, HsRow *row)
{
    const char *p = line.start;
    while (row->n <= HS_MAX_COLUMNS) {
        while (p < line.end && *p == ' ')
            p++;
        const char *start = p;
        for (p = skip_quoted(p, line.end); p < line.end && *p != separator; p++)
            if (*p == '#' && p > line.start && p[-1] == ' ' && starts_comment(p, line.end))
                break;
        row->cells[row->n++] = unquote((HsSpan){start, p});
        if (p == line.end || *p++ != separator)
            return;
    }
}

void hs_row_split(HsSpan line, char separator, HsRow *row)
{
    row->n = 0;
    if (separator == HS_BLANKS)
        split_at_blanks(line, row);
    else
        split_at_separator(line, separator, row);
}

/* Reads 6 888,5 where the blank is a no-break one, which only ever stands between thousands. */
static bool read_grouped(HsSpan cell, double *value)
{
    char joined[64];
    size_t length = 0;
    for (HsSpan rest = cell, group; !hs_span_is_empty(group = hs_span_take_word(&rest));) {
        const size_t size = hs_span_length(group);
        const bool three_digits = size == 3 || (size > 3 && strchr(".,", group.start[3]));
        if (length + size > sizeof joined ||
            (length > 0 && (g_ascii_isspace(group.start[-1]) || !three_digits)))
            return false;
        memcpy(joined + length, group.start, size);
        length += size;
    }
    const HsSpan number = {joined, joined + length};
    return hs_span_to_double(number, '.', value) || hs_span_to_double(number, ',', value);
}

HsCellKind hs_cell_read(HsSpan cell, double *value)
{
    HsSpan number = cell;
    const size_t sign = strlen("°");
    if (hs_span_length(cell) > sign && memcmp(cell.end - sign, "°", sign) == 0)
        number.end -= sign;
    if (hs_span_to_double(number, '.', value) || hs_span_to_double(number, ',', value) ||
        read_grouped(number, value))
        return HS_CELL_NUMBER;
    HsAngle angle;
    const bool is_angle = hs_angle_parse(cell, &angle);
    *value = is_angle ? angle.degrees : NAN;
    return is_angle ? HS_CELL_ANGLE : means_missing(cell) ? HS_CELL_MISSING : HS_CELL_TEXT;
}

bool hs_cell_may_group_thousands(HsSpan cell)
{
    const char *comma = memchr(cell.start, ',', hs_span_length(cell));
    int64_t thousands, units;
    return comma && cell.end - comma == 4 &&
           hs_span_to_integer((HsSpan){cell.start, comma}, &thousands) &&
           hs_span_to_integer((HsSpan){comma + 1, cell.end}, &units) && thousands != 0 &&
           ABS(thousands) < 1000;
}
