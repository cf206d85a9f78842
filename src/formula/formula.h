/* A function on the sphere, as the user types it. docs/problems.md has the language. */
#pragma once

#include "base/vec3.h"
#include "formula/span.h"

/* Threads can share it. */
typedef struct HsFormula HsFormula;

/* Fails with HS_ERROR_USAGE and a phrase without a capital, and then sets the nullable `span`. */
HsFormula *hs_formula_new(const char *text, HsFormulaSpan *span, GError **error);
void hs_formula_free(HsFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsFormula, hs_formula_free)

/* A borrowed phrase on what is probably not meant, with its place in the nullable `span`; or NULL.
 */
const char *hs_formula_warning(const HsFormula *formula, HsFormulaSpan *span);

/* An HsFunction of a formula. */
void hs_formula_values(const void *formula, size_t n, const HsVec3 *points, double *values);
