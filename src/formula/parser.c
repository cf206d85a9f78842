#include "formula/parser.h"

#include <math.h>
#include <string.h>

#include "base/excerpt.h"
#include "base/limits.h"
#include "formula/lexer.h"
#include "formula/names.h"

#define LONGEST_QUOTE 30

typedef struct {
    const char *text;
    const HsToken *next;
    int depth;
    HsTranslation *result;
    HsFormulaFault *fault;
} Parser;

/* What is known of a part of the formula before it is evaluated. */
typedef struct {
    double constant;   /* NaN unless it is plain arithmetic on numbers */
    double per_radian; /* its slope, where it is linear in an angle; else 0 or NaN */
    bool is_truth;     /* 0 or 1 */
    bool is_open;      /* it ends in an exponent or a radicand, which might be meant to go on */
} Value;

static const Value unknown = {.constant = NAN};
static const Value truth = {.constant = NAN, .is_truth = true};

static Value parse_choice(Parser *parser);
static Value parse_factor(Parser *parser);

/* After a fault nothing comes next, so that every loop ends. */
static bool next_is_kind(const Parser *parser, HsTokenKind kind)
{
    return !parser->fault->error && parser->next->kind == kind;
}

static bool next_is(const Parser *parser, const char *symbol)
{
    return next_is_kind(parser, HS_TOKEN_SYMBOL) && g_str_equal(parser->next->spelling, symbol);
}

static void emit(Parser *parser, const char *text)
{
    g_string_append(parser->result->expression, text);
}

/* Takes the symbol if it comes next, and writes it out. */
static bool pass(Parser *parser, const char *symbol)
{
    if (!next_is(parser, symbol))
        return false;
    emit(parser, parser->next++->spelling);
    return true;
}

static HsExcerpt quote(const Parser *parser, HsFormulaSpan span)
{
    return hs_excerpt(parser->text + span.start, span.end - span.start, LONGEST_QUOTE);
}

static HsFormulaSpan span_since(const Parser *parser, const HsToken *first)
{
    return (HsFormulaSpan){first->span.start, parser->next[-1].span.end};
}

static void refuse_next(Parser *parser)
{
    const HsFormulaSpan span = parser->next->span;
    if (parser->next->kind == HS_TOKEN_END)
        hs_formula_fail(parser->fault, span, "something is missing at the end");
    else if (next_is(parser, ":"))
        hs_formula_fail(parser->fault, span, "this \":\" has no \"?\" before it");
    else if (next_is(parser, ","))
        hs_formula_fail(parser->fault, span,
                        "a comma only separates a function's arguments: "
                        "write decimals with a point");
    else
        hs_formula_fail(parser->fault, span, "\"%s\" is not expected here",
                        quote(parser, span).text);
}

static void close_bracket(Parser *parser)
{
    if (!pass(parser, ")"))
        refuse_next(parser);
}

static bool descend(Parser *parser)
{
    if (++parser->depth > HS_MAX_FORMULA_DEPTH)
        hs_formula_fail(parser->fault, parser->next->span,
                        "it is nested deeper than the limit of %d", HS_MAX_FORMULA_DEPTH);
    return !parser->fault->error;
}

/* A whole number or a simple fraction, as in cos(2*lon) or sin(lat/2). No multiple of π/180 is. */
static bool is_simple(double factor)
{
    return factor > 0.099 && fabs(remainder(60 * factor, 1)) < 1e-9;
}

static void check_unit(Parser *parser, const HsFormulaName *function, Value argument,
                       HsFormulaSpan call)
{
    const bool takes_radians = function->per_radian == 1;
    const double other_unit = takes_radians ? 180 / G_PI : 1;
    if (parser->result->warning || !is_simple(argument.per_radian / other_unit))
        return;
    const char *name = function->spelling;
    parser->result->warning_span = call;
    parser->result->warning =
        takes_radians ? g_strdup_printf("%s takes radians, but in %s it is given degrees: write "
                                        "%sd, or use theta and phi",
                                        name, quote(parser, call).text, name)
                      : g_strdup_printf("%s takes degrees, but in %s it is given radians: write "
                                        "%.3s, or use lat and lon",
                                        name, quote(parser, call).text, name);
}

/* From the opening bracket on. */
static Value parse_arguments(Parser *parser, const HsFormulaName *function, const HsToken *name)
{
    Value steepest = unknown;
    int count = 0;
    emit(parser, function->spelling);
    pass(parser, "(");
    do {
        steepest.per_radian = fmax(steepest.per_radian, parse_choice(parser).per_radian);
        count++;
    } while (pass(parser, ","));
    close_bracket(parser);
    const HsFormulaSpan call = span_since(parser, name);
    if (function->n_arguments && count != function->n_arguments)
        hs_formula_fail(parser->fault, call, "%s has too %s arguments", function->spelling,
                        count > function->n_arguments ? "many" : "few");
    const bool is_distance = g_str_equal(function->spelling, "dist");
    if (is_distance && count % 2)
        hs_formula_fail(parser->fault, call,
                        "dist takes a longitude and a latitude for each place");
    if (is_distance)
        return unknown;
    if (function->per_radian)
        check_unit(parser, function, steepest, call);
    /* An angle stays one through abs, and through min, max and the others of many arguments. */
    return function->n_arguments == 0 || g_str_equal(function->spelling, "abs") ? steepest
                                                                                : unknown;
}

/* The power in sin²(x) or sin^2(x), or NULL. A negative one may mean the inverse, and is left. */
static const char *take_function_power(Parser *parser)
{
    const HsToken *power = parser->next + next_is(parser, "^");
    if (power->kind != (power == parser->next ? HS_TOKEN_SUPERSCRIPT : HS_TOKEN_NUMBER) ||
        *power->spelling == '-')
        return NULL;
    parser->next = power + 1;
    return power->spelling;
}

static Value parse_call(Parser *parser, const HsFormulaName *function, const HsToken *name)
{
    const char *power = take_function_power(parser);
    if (!next_is(parser, "(")) {
        hs_formula_fail(parser->fault, name->span,
                        "%s takes its arguments in brackets, right after its name",
                        function->spelling);
        return unknown;
    }
    HsFormulaSpan *harmonics = &parser->result->harmonics;
    if (g_str_equal(function->spelling, "Y"))
        *harmonics =
            (HsFormulaSpan){harmonics->end ? harmonics->start : name->span.start, name->span.end};
    if (!power)
        return parse_arguments(parser, function, name);
    emit(parser, "(");
    parse_arguments(parser, function, name);
    g_string_append_printf(parser->result->expression, "^%s)", power);
    return unknown;
}

static Value parse_name(Parser *parser)
{
    const HsToken *token = parser->next++;
    const HsFormulaName *name = hs_formula_name_find(token->spelling);
    if (name && name->kind == HS_NAME_FUNCTION)
        return parse_call(parser, name, token);
    /* θ(x) and φ(x) look like calls, and are not taken as products. */
    if (next_is(parser, "(") && (!name || name->per_radian))
        hs_formula_fail(parser->fault, token->span, "there is no function \"%s\"%s",
                        quote(parser, token->span).text, name ? ": for a product, write *" : "");
    if (!name) {
        hs_formula_fail(
            parser->fault, token->span,
            "\"%s\" is not one of the variables x, y, z, lon, lat, theta, phi, nx, ny, nz",
            quote(parser, token->span).text);
        return unknown;
    }
    emit(parser, name->spelling);
    if (name->kind == HS_NAME_CONSTANT)
        return (Value){.constant = name->value};
    parser->result->variables |= 1U << (name - hs_formula_names);
    return (Value){NAN, .per_radian = name->per_radian};
}

static Value parse_primary(Parser *parser)
{
    if (next_is_kind(parser, HS_TOKEN_NAME))
        return parse_name(parser);
    if (next_is_kind(parser, HS_TOKEN_NUMBER)) {
        emit(parser, parser->next->spelling);
        return (Value){.constant = g_ascii_strtod(parser->next++->spelling, NULL)};
    }
    if (next_is(parser, "√"))
        return parse_call(parser, hs_formula_name_find("sqrt"), parser->next++);
    if (!pass(parser, "(")) {
        refuse_next(parser);
        return unknown;
    }
    Value value = parse_choice(parser);
    close_bracket(parser);
    value.is_open = false;
    return value;
}

static Value parse_power(Parser *parser)
{
    const Value base = parse_primary(parser);
    if (next_is_kind(parser, HS_TOKEN_SUPERSCRIPT)) {
        const char *exponent = parser->next++->spelling;
        g_string_append_printf(parser->result->expression, "^(%s)", exponent);
        return (Value){.constant = pow(base.constant, g_ascii_strtod(exponent, NULL))};
    }
    if (!pass(parser, "^"))
        return base;
    return (Value){pow(base.constant, parse_factor(parser).constant), .is_open = true};
}

static Value parse_prefixed(Parser *parser)
{
    const char *prefix = parser->next++->spelling;
    const bool is_root = g_str_equal(prefix, "√"), is_minus = *prefix == '-';
    emit(parser, is_root ? "sqrt(" : is_minus ? "(-" : "(+");
    const Value operand = parse_factor(parser);
    emit(parser, ")");
    if (is_root)
        return (Value){NAN, .is_open = true};
    return (Value){is_minus ? -operand.constant : operand.constant, operand.per_radian,
                   .is_open = operand.is_open};
}

static Value parse_factor(Parser *parser)
{
    if (!descend(parser))
        return unknown;
    const bool prefixed = next_is(parser, "-") || next_is(parser, "+") ||
                          (next_is(parser, "√") && *parser->next[1].spelling != '(');
    const Value value = prefixed ? parse_prefixed(parser) : parse_power(parser);
    parser->depth--;
    return value;
}

/* Whether a factor follows with no operator before it, as in 2x. That is refused wherever readers
 * would differ: in 1/2x, e^2x and √2x; in x 2; and in 1e -3, which is more likely a slip. */
static bool pass_juxtaposition(Parser *parser, bool is_ambiguous)
{
    const HsToken *token = parser->next;
    const bool is_number = next_is_kind(parser, HS_TOKEN_NUMBER);
    if (!is_number && !next_is_kind(parser, HS_TOKEN_NAME) && !next_is(parser, "(") &&
        !next_is(parser, "√"))
        return false;
    const bool is_slip = token[-1].kind == HS_TOKEN_NUMBER && g_str_equal(token->spelling, "e") &&
                         *token[1].spelling != '^' && token[1].kind != HS_TOKEN_SUPERSCRIPT;
    if (is_number || is_slip || is_ambiguous)
        hs_formula_fail(parser->fault, token->span,
                        "an operator such as * is missing before \"%s\"%s",
                        quote(parser, token->span).text,
                        is_ambiguous ? ", or brackets to show what it belongs to" : "");
    emit(parser, "*");
    return true;
}

static Value parse_product(Parser *parser)
{
    Value left = parse_factor(parser);
    for (bool divides = false;;) {
        const bool is_ambiguous = divides || left.is_open;
        divides = pass(parser, "/");
        if (!divides && !pass(parser, "*") && !pass_juxtaposition(parser, is_ambiguous))
            return left;
        const Value right = parse_factor(parser);
        const double factor = divides ? 1 / right.constant : right.constant;
        const double slope = fmax(left.per_radian * fabs(factor),
                                  divides ? 0 : right.per_radian * fabs(left.constant));
        left = (Value){left.constant * factor, slope, .is_open = right.is_open};
    }
}

static Value parse_sum(Parser *parser)
{
    Value left = parse_product(parser);
    for (;;) {
        const double sign = pass(parser, "+") ? 1 : pass(parser, "-") ? -1 : 0;
        if (sign == 0)
            return left;
        const Value right = parse_product(parser);
        left = (Value){left.constant + sign * right.constant,
                       .per_radian = fmax(left.per_radian, right.per_radian)};
    }
}

/* The outcomes that satisfy the relation that comes next; 0 if none does. */
static int next_relation(const Parser *parser)
{
    const char *symbol = parser->next->spelling;
    if (next_is(parser, "!="))
        return HS_OUTCOME_LESS | HS_OUTCOME_GREATER | HS_OUTCOME_UNORDERED;
    if (!next_is_kind(parser, HS_TOKEN_SYMBOL))
        return 0;
    return (*symbol == '<' ? HS_OUTCOME_LESS : 0) | (*symbol == '>' ? HS_OUTCOME_GREATER : 0) |
           (strchr(symbol, '=') ? HS_OUTCOME_EQUAL : 0);
}

static Value parse_comparison(Parser *parser)
{
    GString *expression = parser->result->expression;
    const size_t start = expression->len;
    const Value first = parse_sum(parser);
    const size_t first_end = expression->len;
    const char *symbol = parser->next->spelling;
    int count = 0;
    for (int relation; (relation = next_relation(parser)); count++) {
        parser->next++;
        g_string_append_printf(expression, ",%d,", relation);
        parse_sum(parser);
    }
    if (count == 1) { /* muParser's own operator is faster */
        const char *mark = expression->str + first_end;
        g_string_erase(expression, first_end, strchr(mark + 1, ',') + 1 - mark);
        g_string_insert(expression, first_end, symbol);
    } else if (count > 1) {
        g_string_insert(expression, start, "chain(");
        emit(parser, ")");
    }
    return count ? truth : first;
}

/* muParser would cut constant operands to whole numbers, so each is compared with 0 first. */
static Value parse_connective(Parser *parser, const char *symbol, Value (*parse_operand)(Parser *))
{
    Value operand = parse_operand(parser);
    if (!next_is(parser, symbol))
        return operand;
    for (;; operand = parse_operand(parser)) {
        if (!operand.is_truth)
            emit(parser, "!=0");
        if (!pass(parser, symbol))
            return truth;
    }
}

static Value parse_both(Parser *parser)
{
    return parse_connective(parser, "&&", parse_comparison);
}

static Value parse_choice(Parser *parser)
{
    Value value = parse_connective(parser, "||", parse_both), choice = unknown;
    if (!next_is(parser, "?"))
        return value;
    for (const HsToken *mark = parser->next; pass(parser, "?") && descend(parser);
         mark = parser->next) {
        choice.per_radian = fmax(choice.per_radian, parse_choice(parser).per_radian);
        parser->depth--;
        if (!pass(parser, ":"))
            hs_formula_fail(parser->fault, mark->span, "this \"?\" lacks its \":\"");
        value = parse_connective(parser, "||", parse_both);
    }
    choice.per_radian = fmax(choice.per_radian, value.per_radian);
    return choice;
}

void hs_formula_translate(const char *text, HsTranslation *translation, HsFormulaFault *fault)
{
    translation->expression = g_string_new(NULL);
    const int length = (int)strlen(text);
    if (length > HS_MAX_FORMULA_BYTES) {
        int start = HS_MAX_FORMULA_BYTES;
        while (start > 0 && (text[start] & 0xc0) == 0x80)
            start--;
        hs_formula_fail(fault, (HsFormulaSpan){start, length},
                        "it is longer than the limit of %d bytes", HS_MAX_FORMULA_BYTES);
        return;
    }
    g_autoptr(GArray) tokens = hs_formula_tokens(text, fault);
    if (tokens->len == 1)
        hs_formula_fail(fault, (HsFormulaSpan){0, length}, "it is empty");
    Parser parser = {text, (const HsToken *)tokens->data, 0, translation, fault};
    parse_choice(&parser);
    if (parser.next->kind != HS_TOKEN_END)
        refuse_next(&parser);
}

void hs_translation_clear(HsTranslation *translation)
{
    g_string_free(translation->expression, true);
    g_free(translation->warning);
}
