#include "io/data/remarks.h"

#include <math.h>

/* A key begins its line, or is followed by = or a colon. Group "unit" is in brackets after it, and
 * the match ends where the value begins. */
static GMatchInfo *find_entries(const char *remarks, const char *keys, const char *value)
{
    g_autofree char *pattern = g_strdup_printf(
        "(?:^|(?<![\\w/])(?=(?:%s) *[:=]))(?:%s)\\b *(?:[[(](?<unit>[^])\\n]*)[])])?"
        "[ :=,;]*(?=%s)",
        keys, keys, value);
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    GMatchInfo *match = NULL;
    g_regex_match(regex, remarks, 0, &match);
    return match;
}

char *hs_remarks_text(const char *remarks, const char *keys)
{
    char *text = NULL;
    g_autoptr(GMatchInfo) match = find_entries(remarks, keys, "(?<text>[^ :=,;\\n].*)");
    for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_free(text);
        text = g_match_info_fetch_named(match, "text");
    }
    return text;
}

HsStatedNumber hs_remarks_number(const char *remarks, const char *keys)
{
    HsStatedNumber figure = {.number = NAN, .unit.unit.size = 1};
    g_autoptr(GMatchInfo) match = find_entries(
        remarks, keys,
        "(?<number>[-+]?\\d*[.,]?\\d+\\.?(?:[ed][-+]?\\d+)?) *[[(]?(?<after>[^])(,;#\\n]*)");
    for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
        g_autofree char *number = g_match_info_fetch_named(match, "number");
        g_autofree char *before = g_match_info_fetch_named(match, "unit");
        g_autofree char *after = g_match_info_fetch_named(match, "after");
        if (!hs_span_to_double(hs_span_of_string(g_strdelimit(number, ",", '.')), '.',
                               &figure.number))
            figure.number = NAN;
        figure.unit = hs_label_list_unit(*before ? before : after, HS_DIMENSION_LENGTH);
    }
    return figure;
}
