#include "io/angle.h"

#include <string.h>

#define N_PARTS 3 /* degrees, minutes and seconds */

char hs_hemisphere_parse(HsSpan text)
{
    const char letter = hs_span_length(text) == 1 ? g_ascii_toupper(*text.start) : '\0';
    return letter && strchr("NSEW", letter) ? letter : '\0';
}

/* The s of 12d30m15s counts seconds. */
static char take_hemisphere(HsSpan *text)
{
    if (hs_span_length(*text) < 2)
        return '\0';
    char letter = hs_hemisphere_parse((HsSpan){text->start, text->start + 1});
    if (letter) {
        text->start++;
    } else if (text->end[-1] != 's' || !memchr(text->start, 'm', hs_span_length(*text))) {
        letter = hs_hemisphere_parse((HsSpan){text->end - 1, text->end});
        text->end -= letter != '\0';
    }
    *text = hs_span_trim(*text);
    return letter;
}

/* Takes the first of the blank-separated `marks` that the text begins with. */
static bool take_mark(HsSpan *text, const char *marks)
{
    HsSpan rest = hs_span_of_string(marks);
    for (HsSpan mark; !hs_span_is_empty(mark = hs_span_take_word(&rest));) {
        const size_t length = hs_span_length(mark);
        if (hs_span_length(*text) >= length && memcmp(text->start, mark.start, length) == 0) {
            *text = hs_span_trim((HsSpan){text->start + length, text->end});
            return true;
        }
    }
    return false;
}

static bool parse_decimal(HsSpan text, double *value)
{
    return hs_span_to_double(text, '.', value) || hs_span_to_double(text, ',', value);
}

static bool take_digits(HsSpan *text, double *value)
{
    HsSpan digits = {text->start, text->start};
    while (digits.end < text->end && *digits.end && strchr("0123456789.,", *digits.end))
        digits.end++;
    *text = hs_span_trim((HsSpan){digits.end, text->end});
    return parse_decimal(digits, value);
}

/* Blanks alone part the numbers only beside a hemisphere: "10 20" may be two cells. */
static bool parse_parts(HsSpan text, bool has_hemisphere, double *degrees)
{
    /* CSV doubles a quotation mark inside a quoted cell. */
    static const char *const marks[N_PARTS] = {
        "° º ˚ deg d :", "' ′ ’ ´ m :", "\"\" \" '' ″ ′′ ” ’’ s"};
    double part = 0, parts_per_degree = 1;
    *degrees = 0;
    for (int i = 0; i < N_PARTS; i++, parts_per_degree *= 60) {
        const bool follows_a_fraction = part != (double)(int64_t)MIN(part, 1e9);
        if (follows_a_fraction || !take_digits(&text, &part) || (i > 0 && part > 60))
            return false;
        *degrees += part / parts_per_degree;
        const bool marked = take_mark(&text, marks[i]);
        if (hs_span_is_empty(text))
            return true;
        if (!marked && !has_hemisphere)
            return false;
    }
    return false;
}

bool hs_angle_parse(HsSpan text, HsAngle *angle)
{
    text = hs_span_trim(text);
    *angle = (HsAngle){0};
    if (parse_decimal(text, &angle->degrees))
        return true;
    angle->hemisphere = take_hemisphere(&text);
    const bool negative = take_mark(&text, "- − –");
    if (!negative)
        take_mark(&text, "+");
    /* −70W may be meant either way. */
    if (!parse_parts(text, angle->hemisphere, &angle->degrees) ||
        (negative && hs_hemisphere_sign(angle->hemisphere) < 0))
        return false;
    angle->degrees *= negative ? -1 : hs_hemisphere_sign(angle->hemisphere);
    return true;
}
