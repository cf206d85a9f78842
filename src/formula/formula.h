/* A function on the sphere, as the user types it.
 *
 * Variables: x, y, z; lon and lat in degrees; theta (from the north pole) and phi (−π to π) in
 * radians. Besides muParser's own functions there are pow(a, b) and Y(l, m), as in
 * hs_harmonic_value, and the constants pi and e. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

/* The bytes of a formula that an error is about. Past its end where something is missing. */
typedef struct {
    int start, end;
} HsFormulaSpan;

/* Threads can share it. */
typedef struct HsFormula HsFormula;

/* Fails with HS_ERROR_USAGE and a phrase without a capital, and then sets the nullable `span`. */
HsFormula *hs_formula_new(const char *text, HsFormulaSpan *span, GError **error);
void hs_formula_free(HsFormula *formula);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsFormula, hs_formula_free)

/* An HsFunction of a formula. */
void hs_formula_values(const void *formula, size_t n, const HsVec3 *points, double *values);
