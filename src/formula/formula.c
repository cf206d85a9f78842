#include "formula/formula.h"

#include <muParserDLL.h>
#include <string.h>

#include "base/error.h"
#include "base/excerpt.h"
#include "base/limits.h"
#include "formula/names.h"
#include "formula/parser.h"
#include "formula/polyline.h"
#include "harmonics/harmonics.h"

/* A muParser holds its variables and its stack, so only one thread at a time can use it. */
typedef struct {
    muParserHandle_t parser;
    double variables[HS_N_VARIABLES];
    HsVec3 direction;
    bool bad_harmonic;
    GPtrArray *polylines; /* of HsPolyline: that of each call of dist, as it was last time */
    guint n_calls;
} Evaluator;

struct HsFormula {
    HsTranslation translation;
    GAsyncQueue *idle; /* of Evaluator */
};

static double harmonic(void *data, double l, double m)
{
    Evaluator *evaluator = data;
    if (l == floor(l) && m == floor(m) && fabs(m) <= l && l <= HS_MAX_HARMONIC_DEGREE)
        return hs_harmonic_value((int)l, (int)m, evaluator->direction);
    evaluator->bad_harmonic = true;
    return NAN;
}

static double distance(void *data, const double *arguments, int count)
{
    Evaluator *evaluator = data;
    if (evaluator->n_calls == evaluator->polylines->len)
        g_ptr_array_add(evaluator->polylines, g_new0(HsPolyline, 1));
    HsPolyline *line = evaluator->polylines->pdata[evaluator->n_calls++];
    hs_polyline_set(line, count / 2, arguments);
    return hs_polyline_distance(line, evaluator->direction);
}

static double chain(const double *arguments, int count)
{
    for (int i = 1; i < count; i += 2) {
        const double left = arguments[i - 1], right = arguments[i + 1];
        const int outcome = left < right    ? HS_OUTCOME_LESS
                            : left > right  ? HS_OUTCOME_GREATER
                            : left == right ? HS_OUTCOME_EQUAL
                                            : HS_OUTCOME_UNORDERED;
        if (!(outcome & (int)arguments[i]))
            return 0;
    }
    return 1;
}

static Evaluator *evaluator_new(const HsFormula *formula)
{
    Evaluator *self = g_new0(Evaluator, 1);
    self->polylines = g_ptr_array_new_with_free_func((GDestroyNotify)hs_polyline_free);
    self->parser = mupCreate(muBASETYPE_FLOAT);
    for (const HsFormulaName *name = hs_formula_names; name->spelling; name++) {
        if (name->kind == HS_NAME_VARIABLE)
            mupDefineVar(self->parser, name->spelling, &self->variables[name - hs_formula_names]);
        else if (name->kind == HS_NAME_CONSTANT)
            mupDefineConst(self->parser, name->spelling, name->value);
        else if (name->function)
            mupDefineFun1(self->parser, name->spelling, name->function, true);
    }
    mupDefineFun2(self->parser, "pow", pow, true);
    mupDefineFunUserData2(self->parser, "Y", harmonic, self, false);
    mupDefineMultFunUserData(self->parser, "dist", distance, self, false);
    mupDefineMultFun(self->parser, "chain", chain, false);
    mupSetExpr(self->parser, formula->translation.expression->str);
    return self;
}

static void evaluator_free(void *data)
{
    Evaluator *self = data;
    mupRelease(self->parser);
    g_ptr_array_unref(self->polylines);
    g_free(self);
}

static double evaluate(const HsFormula *formula, Evaluator *evaluator, HsVec3 x, HsVec3 point,
                       HsVec3 normal)
{
    double *v = evaluator->variables;
    evaluator->direction = x;
    memcpy(v + HS_VARIABLE_X, &point, sizeof point);
    memcpy(v + HS_VARIABLE_NX, &normal, sizeof normal);
    if (formula->translation.variables & (1U << HS_VARIABLE_PHI | 1U << HS_VARIABLE_LON)) {
        v[HS_VARIABLE_PHI] = atan2(x.y, x.x);
        v[HS_VARIABLE_LON] = v[HS_VARIABLE_PHI] * (180 / G_PI);
    }
    if (formula->translation.variables & (1U << HS_VARIABLE_THETA | 1U << HS_VARIABLE_LAT)) {
        v[HS_VARIABLE_THETA] = atan2(sqrt(x.x * x.x + x.y * x.y), x.z);
        v[HS_VARIABLE_LAT] = 90 - v[HS_VARIABLE_THETA] * (180 / G_PI);
    }
    evaluator->n_calls = 0;
    return mupEval(evaluator->parser);
}

/* The syntax is sound by now, but muParser has limits of its own on lengths. */
static void try_out(HsFormula *formula, const char *text, HsFormulaFault *fault)
{
    Evaluator *evaluator = evaluator_new(formula);
    g_async_queue_push(formula->idle, evaluator);
    const HsVec3 x = {0.48, 0.6, 0.64};
    evaluate(formula, evaluator, x, x, x);
    if (mupError(evaluator->parser))
        hs_formula_fail(fault, (HsFormulaSpan){0, (int)strlen(text)},
                        "it is too long to be evaluated");
    if (evaluator->bad_harmonic)
        hs_formula_fail(fault, formula->translation.harmonics,
                        "Y(l, m) needs whole numbers with |m| <= l <= %d", HS_MAX_HARMONIC_DEGREE);
}

HsFormula *hs_formula_new(const char *text, HsFormulaSpan *span, GError **error)
{
    g_autoptr(HsFormula) formula = g_new0(HsFormula, 1);
    formula->idle = g_async_queue_new_full(evaluator_free);
    HsFormulaFault fault = {0};
    hs_formula_translate(text, &formula->translation, &fault);
    if (!fault.error)
        try_out(formula, text, &fault);
    if (!fault.error)
        return g_steal_pointer(&formula);
    if (span)
        *span = fault.span;
    g_propagate_error(error, fault.error);
    return NULL;
}

HsFormula *hs_formula_parse(const char *subject, const char *text, GError **error)
{
    HsFormulaSpan span;
    g_autoptr(GError) cause = NULL;
    HsFormula *formula = hs_formula_new(text, &span, &cause);
    if (formula)
        return formula;
    const size_t length = strlen(text);
    const HsExcerpt excerpt = hs_excerpt(text, length, length > 60 ? 50 : 60);
    hs_usage_error(error, "In %s \"%s\", at character %d: %s", subject, excerpt.text,
                   hs_formula_span_column(span, text), cause->message);
    return NULL;
}

void hs_formula_free(HsFormula *formula)
{
    if (!formula)
        return;
    g_async_queue_unref(formula->idle);
    hs_translation_clear(&formula->translation);
    g_free(formula);
}

const char *hs_formula_warning(const HsFormula *formula, HsFormulaSpan *span)
{
    if (span && formula->translation.warning)
        *span = formula->translation.warning_span;
    return formula->translation.warning;
}

void hs_formula_values_on(const HsFormula *formula, size_t n, const HsVec3 *directions,
                          const HsVec3 *points, const HsVec3 *normals, double *values)
{
    Evaluator *evaluator = g_async_queue_try_pop(formula->idle);
    if (!evaluator)
        evaluator = evaluator_new(formula);
    for (size_t i = 0; i < n; i++)
        values[i] = evaluate(formula, evaluator, directions[i], points[i], normals[i]);
    g_async_queue_push(formula->idle, evaluator);
}

void hs_formula_values(const void *formula, size_t n, const HsVec3 *points, double *values)
{
    hs_formula_values_on(formula, n, points, points, points, values);
}
