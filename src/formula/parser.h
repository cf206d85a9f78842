/* Reads a formula as a mathematician does, and writes it out so that muParser reads it the same.
 *
 *     choice      either [? choice : choice]
 *     either      both {|| both}
 *     both        comparison {&& comparison}
 *     comparison  sum {relation sum}
 *     sum         product {(+ | -) product}
 *     product     factor {[* | /] factor}
 *     factor      (+ | - | √) factor  |  primary [^ factor | superscript]
 *     primary     number | name | name [superscript] (choice {, choice}) | (choice)
 */
#pragma once

#include "formula/span.h"

/* The relations in a chain, which is written out as chain(a, relation, b, relation, c, …). Each is
 * the sum of the outcomes that satisfy it. */
enum {
    HS_OUTCOME_LESS = 1,
    HS_OUTCOME_EQUAL = 2,
    HS_OUTCOME_GREATER = 4,
    HS_OUTCOME_UNORDERED = 8,
};

typedef struct {
    GString *expression;     /* for muParser */
    unsigned variables;      /* a bit for each HsFormulaVariable in use */
    HsFormulaSpan harmonics; /* from the first Y to the last */
    char *warning;           /* nullable: of the first angle in the wrong unit */
    HsFormulaSpan warning_span;
} HsTranslation;

/* Fills in an empty translation, which is to be cleared even after a fault. */
void hs_formula_translate(const char *text, HsTranslation *translation, HsFormulaFault *fault);
void hs_translation_clear(HsTranslation *translation);
