#include "base/span.h"

#include <math.h>
#include <string.h>

#define EXCERPT_CHARACTERS 40

HsSpan hs_span_of_bytes(GBytes *bytes)
{
    size_t size = 0;
    const char *data = g_bytes_get_data(bytes, &size);
    return size > 0 ? (HsSpan){data, data + size} : hs_span_of_string("");
}

HsSpan hs_span_of_string(const char *string)
{
    return (HsSpan){string, string + strlen(string)};
}

bool hs_span_starts_with(HsSpan span, const char *prefix)
{
    const size_t length = strlen(prefix);
    return hs_span_length(span) >= length && g_ascii_strncasecmp(span.start, prefix, length) == 0;
}

bool hs_span_is(HsSpan span, const char *word)
{
    return hs_span_length(span) == strlen(word) && hs_span_starts_with(span, word);
}

/* The bytes that a blank at `p` takes, or 0. */
static inline int blank_at(const char *p, const char *end)
{
    static const char *const wide[] = {"\u00a0", "\u2009", "\u200b", "\u202f", "\ufeff"};
    const char end_of_dos_file = 0x1a;
    if ((unsigned char)*p < 0x80)
        return g_ascii_isspace(*p) || *p == end_of_dos_file;
    for (size_t i = 0; i < G_N_ELEMENTS(wide); i++)
        if (hs_span_starts_with((HsSpan){p, end}, wide[i]))
            return (int)strlen(wide[i]);
    return 0;
}

static const char *skip_blanks(const char *p, const char *end)
{
    for (int width; p < end && (width = blank_at(p, end)) > 0;)
        p += width;
    return p;
}

HsSpan hs_span_trim(HsSpan span)
{
    span.start = skip_blanks(span.start, span.end);
    while (span.start < span.end) {
        const char *last = span.end - 1;
        while (last > span.start && (*last & 0xc0) == 0x80)
            last--;
        if (blank_at(last, span.end) != span.end - last)
            break;
        span.end = last;
    }
    return span;
}

HsSpan hs_span_take_word(HsSpan *rest)
{
    HsSpan word;
    word.start = word.end = skip_blanks(rest->start, rest->end);
    while (word.end < rest->end && !blank_at(word.end, rest->end))
        word.end++;
    rest->start = word.end;
    return word;
}

bool hs_span_take_line(HsSpan *rest, HsSpan *line)
{
    if (hs_span_is_empty(*rest))
        return false;
    const char *p = rest->start;
    while (p < rest->end && *p != '\n' && *p != '\r')
        p++;
    *line = (HsSpan){rest->start, p};
    /* CR CR LF is what comes of writing CRLF through a stream in text mode on Windows. */
    const HsSpan ending = {p, rest->end};
    if (p < rest->end && *p == '\r' && hs_span_starts_with(ending, "\r\r\n"))
        p += 2;
    else if (p < rest->end && *p == '\r' && hs_span_starts_with(ending, "\r\n"))
        p += 1;
    rest->start = p < rest->end ? p + 1 : p;
    return true;
}

bool hs_span_to_double(HsSpan span, char decimal_mark, double *value)
{
    char plain[400]; /* holds the largest double, written without an exponent */
    size_t length = 0;
    if (hs_span_is_empty(span) || hs_span_length(span) >= sizeof plain)
        return false;
    for (const char *p = span.start; p < span.end; p++) {
        if (g_ascii_isdigit(*p) || *p == '-' || *p == '+') {
            plain[length++] = *p;
        } else if (*p == decimal_mark) {
            plain[length++] = '.';
        } else if (*p == 'e' || *p == 'E' || *p == 'd' || *p == 'D') {
            plain[length++] = 'e';
        } else if (hs_span_starts_with((HsSpan){p, span.end}, "−") ||
                   hs_span_starts_with((HsSpan){p, span.end}, "–")) {
            plain[length++] = '-';
            p += strlen("−") - 1;
        } else {
            return false;
        }
    }
    plain[length] = '\0';
    char *end = NULL;
    *value = g_ascii_strtod(plain, &end);
    return end == plain + length && isfinite(*value);
}

bool hs_span_to_integer(HsSpan span, int64_t *value)
{
    const bool negative = !hs_span_is_empty(span) && *span.start == '-';
    if (negative || (!hs_span_is_empty(span) && *span.start == '+'))
        span.start++;
    if (hs_span_is_empty(span) || hs_span_length(span) > 18)
        return false;
    int64_t magnitude = 0;
    for (const char *p = span.start; p < span.end; p++) {
        if (!g_ascii_isdigit(*p))
            return false;
        magnitude = 10 * magnitude + (*p - '0');
    }
    *value = negative ? -magnitude : magnitude;
    return true;
}

HsExcerpt hs_span_excerpt(HsSpan span)
{
    return hs_excerpt(span.start, hs_span_length(span), EXCERPT_CHARACTERS);
}
