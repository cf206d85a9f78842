#include "formula/formula.h"
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = g_strndup(size ? (const char *)data : "", size);
    g_autoptr(GError) error = NULL;
    HsFormulaSpan span = {0};
    g_autoptr(HsFormula) formula = hs_formula_new(text, &span, &error);
    assert_outcome(formula, error, NULL);
    if (!formula) {
        g_assert_true(0 <= span.start && span.start <= span.end && (size_t)span.start <= size);
        return 0;
    }
    /* A point's value does not depend on what was evaluated before it. */
    const HsVec3 points[] = {{0.6, 0, -0.8}, {0, 0, 1}, {0.6, 0, -0.8}};
    double values[3];
    hs_formula_values(formula, 3, points, values);
    g_assert_true(values[0] == values[2] || (isnan(values[0]) && isnan(values[2])));
    return 0;
}
