/* The tokens of a formula, in one spelling whether it came from C, Python, MATLAB or a paper. */
#pragma once

#include "formula/span.h"

typedef enum {
    HS_TOKEN_END,
    HS_TOKEN_NUMBER,
    HS_TOKEN_NAME,
    HS_TOKEN_SYMBOL,      /* an operator as in C, or ^, or √ */
    HS_TOKEN_SUPERSCRIPT, /* a whole number, with any sign */
} HsTokenKind;

typedef struct {
    HsTokenKind kind;
    char *spelling;
    HsFormulaSpan span;
} HsToken;

/* Of HsToken, the last being HS_TOKEN_END. Without a fault, the brackets are balanced. */
GArray *hs_formula_tokens(const char *text, HsFormulaFault *fault);
