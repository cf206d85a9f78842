/* Lines, words and numbers of text. Nothing depends on the locale. */
#pragma once

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

#include "base/excerpt.h"

/* A borrowed run of bytes, with no terminator. */
typedef struct {
    const char *start, *end;
} HsSpan;

HsSpan hs_span_of_bytes(GBytes *bytes);
HsSpan hs_span_of_string(const char *string);

static inline size_t hs_span_length(HsSpan span)
{
    return (size_t)(span.end - span.start);
}

static inline bool hs_span_is_empty(HsSpan span)
{
    return span.start == span.end;
}

/* Both disregard the case of ASCII letters. */
bool hs_span_is(HsSpan span, const char *word);
bool hs_span_starts_with(HsSpan span, const char *prefix);

/* Without the blanks at either end, no-break spaces among them. */
HsSpan hs_span_trim(HsSpan span);

/* Takes the next word off the front; an empty one when there are no more. */
HsSpan hs_span_take_word(HsSpan *rest);

/* Takes a line off the front, and drops its LF, CRLF or CR. False when there are no more. */
bool hs_span_take_line(HsSpan *rest, HsSpan *line);

/* The whole span as a finite decimal number, with an E or a Fortran D exponent or none. The minus
 * may be a typographic one. `decimal_mark` is '.' or ','. */
bool hs_span_to_double(HsSpan span, char decimal_mark, double *value);

/* The whole span as a decimal integer of at most 18 digits. */
bool hs_span_to_integer(HsSpan span, int64_t *value);

/* As much of it as a message should quote. */
HsExcerpt hs_span_excerpt(HsSpan span);
