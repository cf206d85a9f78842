/* One line of a table of text: its cells, and what each of them holds. */
#pragma once

#include "base/span.h"

#define HS_MAX_COLUMNS 256

/* As a separator: any run of blanks. */
#define HS_BLANKS ' '

typedef struct {
    int n;                            /* one more than HS_MAX_COLUMNS stands for any more */
    HsSpan cells[HS_MAX_COLUMNS + 1]; /* without their quotes and outer blanks */
} HsRow;

/* Cuts a line at the separators outside quotes, as far as a comment. */
void hs_row_split(HsSpan line, char separator, HsRow *row);

/* Whether a trimmed line is empty or a comment. */
bool hs_row_is_blank(HsSpan line);

typedef enum {
    HS_CELL_NUMBER,
    HS_CELL_ANGLE,   /* a number only as an angle, like 70W or 12°30' */
    HS_CELL_MISSING, /* empty, or a word such as NaN, n/a or #DIV/0! */
    HS_CELL_TEXT,
} HsCellKind;

/* A number may have either decimal mark. `value` is NaN for what is missing or text. */
HsCellKind hs_cell_read(HsSpan cell, double *value);

static inline bool hs_cell_is_numeric(HsCellKind kind)
{
    return kind == HS_CELL_NUMBER || kind == HS_CELL_ANGLE;
}

/* Whether a number with a comma might be a whole one with its thousands marked, like 6,888. */
bool hs_cell_may_group_thousands(HsSpan cell);
