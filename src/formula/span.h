/* Where in the user's text a message about a formula points. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* In bytes. Past the end of the text where something is missing. */
typedef struct {
    int start, end;
} HsFormulaSpan;

/* The number of the span's first character, from 1. */
int hs_formula_span_column(HsFormulaSpan span, const char *text);

/* The first mistake found in a formula. All zero is none. */
typedef struct {
    HsFormulaSpan span;
    GError *error; /* owned; HS_ERROR_USAGE */
} HsFormulaFault;

/* Keeps the mistake unless there is one already. */
void hs_formula_fail(HsFormulaFault *fault, HsFormulaSpan span, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
