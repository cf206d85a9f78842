/* A function on the sphere, as the user types it. docs/problems.md has the language. */
#pragma once

#include "base/vec3.h"
#include "formula/span.h"

/* Threads can share it. */
typedef struct HsFormula HsFormula;

/* Fails with HS_ERROR_USAGE and a phrase without a capital, and then sets the nullable `span`. */
HsFormula *hs_formula_new(const char *text, HsFormulaSpan *span, GError **error);

/* The same, with a whole message that names the `subject` and the place. */
HsFormula *hs_formula_parse(const char *subject, const char *text, GError **error);
void hs_formula_free(HsFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsFormula, hs_formula_free)

/* A borrowed phrase on what is probably not meant, with its place in the nullable `span`; or NULL.
 */
const char *hs_formula_warning(const HsFormula *formula, HsFormulaSpan *span);

/* An HsFunction of a formula. */
void hs_formula_values(const void *formula, size_t n, const HsVec3 *points, double *values);

/* On a body: x, y and z are the points, and nx, ny and nz the normals. Angles, harmonics and
 * distances go by the directions. */
void hs_formula_values_on(const HsFormula *formula, size_t n, const HsVec3 *directions,
                          const HsVec3 *points, const HsVec3 *normals, double *values);
