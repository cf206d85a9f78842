/* Finding the unit in a name such as "dg [µm/s²]" or "lon_rad", and in the comments of a file. All
 * text is UTF-8. */
#pragma once

#include "base/span.h"
#include "io/unit.h"

/* A unit with its spelling, which is empty if none is stated. */
typedef struct {
    HsUnit unit;
    HsExcerpt spelling;
} HsStatedUnit;

static inline bool hs_unit_is_stated(const HsStatedUnit *stated)
{
    return stated->spelling.text[0] != '\0';
}

/* From a text that is nothing but a unit, or a list of them in which the `wanted` one counts. */
HsStatedUnit hs_label_list_unit(const char *list, HsDimension wanted);

/* The unit of the `wanted` dimension wherever it stands, or else whatever brackets hold. */
HsStatedUnit hs_label_unit(const char *name, HsDimension wanted);

/* The first unit of that dimension in running text, but for those of figures, as in "good to 5
 * µGal", and of uncertainties. With a `subject`, only lines with one of its words are searched, and
 * the unit has to be introduced, as by "in". */
HsStatedUnit hs_remarks_unit(const char *remarks, HsDimension wanted, const char *subject);

/* A name without the brackets that end it. Free with g_free. */
char *hs_label_stem(const char *name);

/* Whether a regular expression is found in the text, in any case. */
bool hs_label_matches(const char *text, const char *pattern);

/* The text without what matches, in any case. Free with g_free. */
char *hs_label_strip(const char *text, const char *pattern);

/* The first group of the first match, in any case and line by line; or NULL. Free with g_free. */
char *hs_label_capture(const char *text, const char *pattern);
