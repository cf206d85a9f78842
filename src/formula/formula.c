#include "formula/formula.h"

#include <hypersphere/error.h>
#include <muParserDLL.h>
#include <string.h>

#include "base/limits.h"
#include "harmonics/harmonics.h"

#define LONGEST_QUOTE 30 /* of a word in a message */

/* muParser's codes for the errors that get words of their own here. Its C header has no names for
 * them, and its messages go through a buffer that all threads share. */
enum {
    PARSER_UNKNOWN_TOKEN = 1,
    PARSER_UNEXPECTED_END = 2,
    PARSER_TOO_MANY_ARGUMENTS = 14,
    PARSER_TOO_FEW_ARGUMENTS = 15,
    PARSER_MISSING_ELSE = 33,
    PARSER_MISPLACED_COLON = 34,
};

/* A parser holds its variables and its stack, so only one thread at a time can use it. */
typedef struct {
    muParserHandle_t parser;
    HsVec3 point;
    double lon, lat, theta, phi;
    bool bad_harmonic;
} Evaluator;

struct HsFormula {
    char *text;
    bool uses_longitude, uses_latitude;
    GAsyncQueue *idle; /* of Evaluator */
};

typedef struct {
    const char *text;
    HsFormulaSpan *span;
    GError **error;
} Complaint;

static double harmonic(void *data, double l, double m)
{
    Evaluator *evaluator = data;
    if (l == floor(l) && m == floor(m) && fabs(m) <= l && l <= HS_MAX_HARMONIC_DEGREE)
        return hs_harmonic_value((int)l, (int)m, evaluator->point);
    evaluator->bad_harmonic = true;
    return NAN;
}

static Evaluator *evaluator_new(const char *text)
{
    Evaluator *self = g_new0(Evaluator, 1);
    self->parser = mupCreate(muBASETYPE_FLOAT);
    mupDefineVar(self->parser, "x", &self->point.x);
    mupDefineVar(self->parser, "y", &self->point.y);
    mupDefineVar(self->parser, "z", &self->point.z);
    mupDefineVar(self->parser, "lon", &self->lon);
    mupDefineVar(self->parser, "lat", &self->lat);
    mupDefineVar(self->parser, "theta", &self->theta);
    mupDefineVar(self->parser, "phi", &self->phi);
    mupDefineConst(self->parser, "pi", G_PI);
    mupDefineConst(self->parser, "_pi", G_PI); /* muParser's own has only 13 digits */
    mupDefineConst(self->parser, "e", G_E);
    mupDefineFun2(self->parser, "pow", pow, true);
    mupDefineFunUserData2(self->parser, "Y", harmonic, self, false);
    mupSetExpr(self->parser, text);
    return self;
}

static void evaluator_free(void *data)
{
    Evaluator *self = data;
    mupRelease(self->parser);
    g_free(self);
}

static double evaluate(const HsFormula *formula, Evaluator *evaluator, HsVec3 x)
{
    evaluator->point = x;
    if (formula->uses_longitude) {
        evaluator->phi = atan2(x.y, x.x);
        evaluator->lon = evaluator->phi * (180 / G_PI);
    }
    if (formula->uses_latitude) {
        evaluator->theta = atan2(sqrt(x.x * x.x + x.y * x.y), x.z);
        evaluator->lat = 90 - evaluator->theta * (180 / G_PI);
    }
    return mupEval(evaluator->parser);
}

G_GNUC_PRINTF(4, 5)
static bool complain(const Complaint *complaint, const char *start, const char *end,
                     const char *format, ...)
{
    if (complaint->span)
        *complaint->span = (HsFormulaSpan){start - complaint->text, end - complaint->text};
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(complaint->error,
                      g_error_new_valist(HS_ERROR, HS_ERROR_USAGE, format, arguments));
    va_end(arguments);
    return false;
}

static bool is_word_character(char c)
{
    return g_ascii_isalnum(c) || c == '_' || c == '.';
}

static const char *word_end(const char *start)
{
    while (is_word_character(*start))
        start++;
    return start;
}

/* The start of the word that ends at `end`, spaces between them aside. */
static const char *word_before(const char *text, const char *end)
{
    while (end > text && g_ascii_isspace(end[-1]))
        end--;
    while (end > text && is_word_character(end[-1]))
        end--;
    return end;
}

/* Refuses what muParser would take in a sense that nobody means: assignments and strings. */
static bool check_character(const Complaint *complaint, const char *c)
{
    if (*c == '=' && c[1] != '=' && (c == complaint->text || !strchr("<>!=", c[-1])))
        return complain(complaint, c, c + 1, "\"=\" has no meaning here: to compare, write ==");
    if (*c == '*' && c[1] == '*')
        return complain(complaint, c, c + 2, "write ^ for a power");
    if (is_word_character(*c) || g_ascii_isspace(*c) || strchr("+-*/^()<>=!&|?:,", *c))
        return true;
    const gunichar character = g_utf8_get_char_validated(c, -1);
    if (!g_unichar_validate(character) || !g_unichar_isprint(character))
        return complain(complaint, c, c + 1, "an unprintable character cannot be used");
    const char *end = g_utf8_next_char(c);
    return complain(complaint, c, end, "the character \"%.*s\" cannot be used", (int)(end - c), c);
}

/* The innermost bracket still open at `end`, or NULL. */
static const char *open_bracket(const char *text, const char *end)
{
    for (int depth = 0; end > text;) {
        end--;
        depth += (*end == ')') - (*end == '(');
        if (depth < 0)
            return end;
    }
    return NULL;
}

static bool is_among_arguments(const char *text, const char *place)
{
    const char *bracket = open_bracket(text, place);
    return bracket && g_ascii_isalpha(*word_before(text, bracket));
}

static bool check_text(const Complaint *complaint)
{
    const char *text = complaint->text, *end = text + strlen(text);
    if (end - text > HS_MAX_FORMULA_BYTES)
        return complain(complaint, text + HS_MAX_FORMULA_BYTES, end,
                        "it is longer than the limit of %d characters", HS_MAX_FORMULA_BYTES);
    if (text[strspn(text, " \t\n\r\f\v")] == '\0')
        return complain(complaint, text, end, "it is empty");
    int depth = 0;
    for (const char *c = text; c < end; c++) {
        if (!check_character(complaint, c))
            return false;
        depth += (*c == '(') - (*c == ')');
        if (depth < 0)
            return complain(complaint, c, c + 1, "this bracket closes nothing");
        if (*c == ',' && !is_among_arguments(text, c))
            return complain(complaint, c, c + 1,
                            "a comma only separates a function's arguments: "
                            "write decimals with a point");
    }
    const char *bracket = open_bracket(text, end);
    return !bracket || complain(complaint, bracket, bracket + 1, "this bracket is never closed");
}

/* muParser wants a function's bracket right after its name. Every other character stays put. */
static void pull_up_brackets(char *text)
{
    for (char *c = strchr(text, '('); c; c = strchr(c + 1, '(')) {
        char *gap = c;
        while (gap > text && g_ascii_isspace(gap[-1]))
            gap--;
        if (gap > text && is_word_character(gap[-1])) {
            *c = ' ';
            *gap = '(';
        }
    }
}

static bool is_function(const char *name, int length)
{
    g_autofree char *call = g_strdup_printf("%.*s(1)", length, name);
    Evaluator *evaluator = evaluator_new(call);
    mupEval(evaluator->parser);
    const bool known =
        !mupError(evaluator->parser) || mupGetErrorCode(evaluator->parser) != PARSER_UNKNOWN_TOKEN;
    evaluator_free(evaluator);
    return known;
}

static bool complain_of_word(const Complaint *complaint, const char *start)
{
    const char *end = word_end(start);
    const int shown = MIN(end - start, LONGEST_QUOTE);
    if (!g_ascii_isalpha(*start) && *start != '_')
        return complain(complaint, start, end, "\"%.*s\" is not a number", shown, start);
    if (end[strspn(end, " \t")] == '(')
        return complain(complaint, start, end, "there is no function \"%.*s\"", shown, start);
    if (is_function(start, shown))
        return complain(complaint, start, end, "%.*s takes its arguments in brackets", shown,
                        start);
    return complain(complaint, start, end,
                    "\"%.*s\" is not one of the variables x, y, z, lon, lat, theta, phi", shown,
                    start);
}

static bool complain_of_token(const Complaint *complaint, const char *start)
{
    const char *end = is_word_character(*start) ? word_end(start) : start + 1;
    const int shown = MIN(end - start, LONGEST_QUOTE);
    const char *before = start;
    while (before > complaint->text && g_ascii_isspace(before[-1]))
        before--;
    const bool after_value =
        before > complaint->text && (is_word_character(before[-1]) || before[-1] == ')');
    if (after_value && (is_word_character(*start) || *start == '('))
        return complain(complaint, start, end, "an operator such as * is missing before \"%.*s\"",
                        shown, start);
    return complain(complaint, start, end, "\"%.*s\" is not expected here", shown, start);
}

/* Puts muParser's error into words. */
static bool complain_of_parser(const Complaint *complaint, muParserHandle_t parser)
{
    const char *text = complaint->text, *end = text + strlen(text);
    const int code = mupGetErrorCode(parser), position = mupGetErrorPos(parser);
    const char *place = text + CLAMP(position, 0, end - text);
    if (code == PARSER_MISSING_ELSE)
        return complain(complaint, end, end + 1, "a \"?\" lacks its \":\"");
    const char *colon = memrchr(text, ':', place - text);
    if (code == PARSER_MISPLACED_COLON && colon)
        return complain(complaint, colon, colon + 1, "this \":\" has no \"?\" before it");
    if ((code == PARSER_TOO_MANY_ARGUMENTS || code == PARSER_TOO_FEW_ARGUMENTS) &&
        is_among_arguments(text, place)) {
        const char *name = word_before(text, open_bracket(text, place));
        return complain(complaint, name, MIN(place + 1, end), "%.*s has too %s arguments",
                        (int)(word_end(name) - name), name,
                        code == PARSER_TOO_MANY_ARGUMENTS ? "many" : "few");
    }
    while (g_ascii_isspace(*place))
        place++;
    if (code == PARSER_UNEXPECTED_END || place == end)
        return complain(complaint, end, end + 1, "something is missing at the end");
    if (code == PARSER_UNKNOWN_TOKEN && is_word_character(*place))
        return complain_of_word(complaint, place);
    return complain_of_token(complaint, place);
}

HsFormula *hs_formula_new(const char *text, HsFormulaSpan *span, GError **error)
{
    const Complaint complaint = {text, span, error};
    if (!check_text(&complaint))
        return NULL;
    g_autoptr(HsFormula) formula = g_new(HsFormula, 1);
    formula->text = g_strdup(text);
    pull_up_brackets(formula->text);
    formula->uses_longitude = strstr(text, "lon") || strstr(text, "phi");
    formula->uses_latitude = strstr(text, "lat") || strstr(text, "theta");
    formula->idle = g_async_queue_new_full(evaluator_free);

    Evaluator *evaluator = evaluator_new(formula->text);
    g_async_queue_push(formula->idle, evaluator);
    evaluate(formula, evaluator, (HsVec3){0.48, 0.6, 0.64});
    if (mupError(evaluator->parser)) {
        complain_of_parser(&complaint, evaluator->parser);
        return NULL;
    }
    if (evaluator->bad_harmonic) {
        complain(&complaint, strchr(text, 'Y'), strrchr(text, 'Y') + 1,
                 "Y(l, m) needs whole numbers with |m| <= l <= %d", HS_MAX_HARMONIC_DEGREE);
        return NULL;
    }
    return g_steal_pointer(&formula);
}

void hs_formula_free(HsFormula *formula)
{
    if (!formula)
        return;
    g_async_queue_unref(formula->idle);
    g_free(formula->text);
    g_free(formula);
}

void hs_formula_values(const void *formula, size_t n, const HsVec3 *points, double *values)
{
    const HsFormula *self = formula;
    Evaluator *evaluator = g_async_queue_try_pop(self->idle);
    if (!evaluator)
        evaluator = evaluator_new(self->text);
    for (size_t i = 0; i < n; i++)
        values[i] = evaluate(self, evaluator, points[i]);
    g_async_queue_push(self->idle, evaluator);
}
