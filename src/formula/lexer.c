#include "formula/lexer.h"

#include <math.h>
#include <string.h>

#include "base/excerpt.h"

typedef struct {
    const char *text, *next;
    GString *spelling; /* of the token in hand */
    HsFormulaFault *fault;
} Lexer;

typedef struct {
    const char *typed, *meant;
} Synonym;

/* The longer come first. */
static const Synonym symbols[] = {
    {".^", "^"},  {"**", "^"},  {".*", "*"},  {"./", "/"},  {"<=", "<="}, {">=", ">="},
    {"==", "=="}, {"!=", "!="}, {"~=", "!="}, {"&&", "&&"}, {"||", "||"}, {"≤", "<="},
    {"⩽", "<="},  {"≦", "<="},  {"≥", ">="},  {"⩾", ">="},  {"≧", ">="},  {"≠", "!="},
    {"∧", "&&"},  {"∨", "||"},  {"√", "√"},
};

static const Synonym greek[] = {{"π", "pi"}, {"θ", "theta"}, {"φ", "phi"}};

static const Synonym superscripts[] = {
    {"⁰", "0"}, {"¹", "1"}, {"²", "2"}, {"³", "3"}, {"⁴", "4"},
    {"⁵", "5"}, {"⁶", "6"}, {"⁷", "7"}, {"⁸", "8"}, {"⁹", "9"},
};

static const struct {
    const char *characters, *advice;
} misfits[] = {
    {"=", "has no meaning here: to compare, write ==, <= or >="},
    {"&", "has no meaning here: for both conditions, write &&"},
    {"|", "has no meaning here: write abs(x) for a modulus, and || for either condition"},
    {"[]{}", "cannot be used: write round brackets"},
    {"°", "cannot be used: lon and lat are in degrees, and sind, cosd and tand take degrees"},
};

static bool is_among(gunichar character, const char *characters)
{
    return character && g_utf8_strchr(characters, -1, character);
}

/* The plain form of a typeset character, such as 𝑥, ϕ or −. */
static gunichar plain_form(gunichar character)
{
    if (is_among(character, "−–‐‑‒"))
        return '-';
    if (is_among(character, "×·⋅∙∗⨯"))
        return '*';
    if (is_among(character, "÷∕"))
        return '/';
    if (g_unichar_isspace(character) || is_among(character, "\v\u200b\u2060\ufeff"))
        return ' ';
    /* Raised letters and digits decompose too, but mean something else. */
    const bool variant =
        g_unichar_islower(character) || g_unichar_isupper(character) || g_unichar_iswide(character);
    gunichar plain;
    if (variant && g_unichar_fully_decompose(character, true, &plain, 1) == 1)
        return plain;
    return character;
}

/* The next character in its plain form: 0 at the end, and U+FFFD for a byte that is no UTF-8. */
static gunichar peek(const char *next)
{
    const gunichar character = g_utf8_get_char_validated(next, -1);
    return g_unichar_validate(character) ? plain_form(character) : 0xfffd;
}

/* Takes the next character if it is one of these. */
static bool take(Lexer *lexer, const char *characters)
{
    const gunichar character = peek(lexer->next);
    if (!is_among(character, characters))
        return false;
    g_string_append_unichar(lexer->spelling, character);
    lexer->next = g_utf8_next_char(lexer->next);
    return true;
}

static bool take_all(Lexer *lexer, const char *characters)
{
    const char *start = lexer->next;
    while (take(lexer, characters))
        continue;
    return lexer->next > start;
}

static bool take_synonym(Lexer *lexer, const Synonym *synonyms, size_t n)
{
    for (size_t i = 0; i < n; i++) {
        const char *next = lexer->next, *typed = synonyms[i].typed;
        for (; *typed && peek(next) == g_utf8_get_char(typed); typed = g_utf8_next_char(typed))
            next = g_utf8_next_char(next);
        if (!*typed) {
            g_string_append(lexer->spelling, synonyms[i].meant);
            lexer->next = next;
            return true;
        }
    }
    return false;
}

/* Goes back to where `next` and the length of the spelling were. Returns false. */
static bool put_back(Lexer *lexer, const char *next, size_t length)
{
    lexer->next = next;
    g_string_truncate(lexer->spelling, length);
    return false;
}

static HsFormulaSpan span_from(const Lexer *lexer, const char *start)
{
    return (HsFormulaSpan){start - lexer->text, lexer->next - lexer->text};
}

static void refuse(Lexer *lexer, const char *start, const char *complaint)
{
    hs_formula_fail(lexer->fault, span_from(lexer, start), "\"%s\" %s",
                    hs_excerpt(start, lexer->next - start, 30).text, complaint);
}

static bool take_exponent(Lexer *lexer)
{
    const char *start = lexer->next;
    const size_t length = lexer->spelling->len;
    if (!take(lexer, "eE"))
        return false;
    take(lexer, "+-");
    return take_all(lexer, G_CSET_DIGITS) || put_back(lexer, start, length);
}

static bool take_number(Lexer *lexer)
{
    const char *start = lexer->next;
    const bool whole = take_all(lexer, G_CSET_DIGITS);
    if (!(take(lexer, ".") && take_all(lexer, G_CSET_DIGITS)) && !whole)
        return put_back(lexer, start, 0);
    take_exponent(lexer);
    if (!isfinite(g_ascii_strtod(lexer->spelling->str, NULL)))
        refuse(lexer, start, "is too large a number");
    return true;
}

/* A product such as xyz is taken a letter at a time. */
static bool take_name(Lexer *lexer)
{
    const char *start = lexer->next;
    if (!take(lexer, G_CSET_a_2_z G_CSET_A_2_Z "_"))
        return take_synonym(lexer, greek, G_N_ELEMENTS(greek));
    take_all(lexer, G_CSET_a_2_z G_CSET_A_2_Z "_" G_CSET_DIGITS);
    if (strspn(lexer->spelling->str, "xyz") == lexer->spelling->len)
        put_back(lexer, g_utf8_next_char(start), 1);
    return true;
}

static bool take_superscript(Lexer *lexer)
{
    static const Synonym signs[] = {{"⁻", "-"}, {"⁺", ""}};
    const char *start = lexer->next;
    take_synonym(lexer, signs, G_N_ELEMENTS(signs));
    const char *digits = lexer->next;
    while (take_synonym(lexer, superscripts, G_N_ELEMENTS(superscripts)))
        continue;
    return lexer->next > digits || put_back(lexer, start, 0);
}

static void refuse_character(Lexer *lexer)
{
    const char *start = lexer->next;
    const gunichar character = peek(start);
    lexer->next = character == 0xfffd ? start + 1 : g_utf8_next_char(start);
    if (character == 0xfffd || !g_unichar_isprint(character))
        hs_formula_fail(lexer->fault, span_from(lexer, start),
                        "an unprintable character cannot be used");
    for (size_t i = 0; i < G_N_ELEMENTS(misfits); i++)
        if (is_among(character, misfits[i].characters))
            refuse(lexer, start, misfits[i].advice);
    refuse(lexer, start, "cannot be used");
}

static HsTokenKind take_token(Lexer *lexer)
{
    if (take_number(lexer))
        return HS_TOKEN_NUMBER;
    if (take_name(lexer))
        return HS_TOKEN_NAME;
    if (take_superscript(lexer))
        return HS_TOKEN_SUPERSCRIPT;
    if (take_synonym(lexer, symbols, G_N_ELEMENTS(symbols)) || take(lexer, "+-*/^()<>?:,"))
        return HS_TOKEN_SYMBOL;
    if (*lexer->next)
        refuse_character(lexer);
    return HS_TOKEN_END;
}

static void check_brackets(const GArray *tokens, HsFormulaFault *fault)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();
    for (HsToken *token = (HsToken *)tokens->data; token->kind != HS_TOKEN_END; token++) {
        if (*token->spelling == '(')
            g_ptr_array_add(open, &token->span);
        else if (*token->spelling == ')' && open->len > 0)
            g_ptr_array_remove_index(open, open->len - 1);
        else if (*token->spelling == ')')
            hs_formula_fail(fault, token->span, "this bracket closes nothing");
    }
    if (open->len > 0)
        hs_formula_fail(fault, *(HsFormulaSpan *)open->pdata[open->len - 1],
                        "this bracket is never closed");
}

static void clear_token(void *token)
{
    g_free(((HsToken *)token)->spelling);
}

GArray *hs_formula_tokens(const char *text, HsFormulaFault *fault)
{
    g_autoptr(GString) spelling = g_string_new(NULL);
    Lexer lexer = {text, text, spelling, fault};
    GArray *tokens = g_array_new(false, false, sizeof(HsToken));
    g_array_set_clear_func(tokens, clear_token);
    HsToken token;
    do {
        take_all(&lexer, " ");
        g_string_truncate(spelling, 0);
        const char *start = lexer.next;
        token.kind = take_token(&lexer);
        token.spelling = g_strdup(spelling->str);
        token.span = span_from(&lexer, start);
        token.span.end += token.kind == HS_TOKEN_END;
        g_array_append_val(tokens, token);
    } while (token.kind != HS_TOKEN_END);
    check_brackets(tokens, fault);
    return tokens;
}
