/* A table of numbers in text, with its separator and its first row found from the text itself. */
#pragma once

#include "base/progress.h"
#include "io/row.h"
#include "io/text.h"

/* A cell that a message may have to name. */
typedef struct {
    size_t line; /* from 1; 0 if there is no such cell */
    HsSpan text;
} HsWitness;

typedef struct {
    size_t n_numbers;
    double low, high;
    HsWitness text;         /* the first cell that is neither a number nor missing */
    HsWitness point, comma; /* the first number with each decimal mark */
    bool comma_is_decimal;  /* whether some comma cannot be one between thousands */
    bool has_fraction;
    HsWitness angle; /* the first number that is one only as an angle */
    char hemisphere; /* the first that a cell names, after a number or alone; or 0 */
} HsColumn;

/* Borrows from the text. */
typedef struct {
    char separator;  /* or HS_BLANKS */
    HsSpan preamble; /* the lines above the first row */
    HsSpan body;     /* the rest */
    size_t body_line;
    int n_columns;
    HsColumn *columns;
    size_t n_rows;
    double *cells;     /* row by row; NaN for no number, but ±1 for a hemisphere alone */
    uint32_t *lines;   /* of each row */
    size_t n_skipped;  /* lines of text among or below the rows, and above them with a number */
    HsWitness skipped; /* the first of them */
} HsTable;

/* `text` comes from hs_text_decode, and begins at line `first_line` of its file. */
HsTable *hs_table_parse(HsSpan text, size_t first_line, const HsProgress *progress, GError **error);
void hs_table_free(HsTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsTable, hs_table_free)

static inline double hs_table_cell(const HsTable *table, size_t row, int column)
{
    return table->cells[row * table->n_columns + column];
}

/* A number for each row, equal where the cells of a column are, be they numbers or text such as
 * dates. Free with g_free. */
double *hs_table_keys(const HsTable *table, int column);

/* Refuses text in these columns, and a comma that may or may not be a decimal mark. The first
 * `n_angles` of them are angles, and known to stay below a thousand. */
bool hs_table_check_numbers(const HsTable *table, const int *columns, int n_columns, int n_angles,
                            GError **error);

/* Tells the nullable `notes` of any lines of text that were skipped. */
void hs_table_note_skipped(const HsTable *table, GPtrArray *notes);

/* Such as "semicolons". */
const char *hs_table_separator_name(const HsTable *table);
