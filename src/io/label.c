#include "io/label.h"

#include <string.h>

#include "io/names.h"

#define MAX_UNIT_WORDS 5
#define LINES_SEARCHED 100

bool hs_label_matches(const char *text, const char *pattern)
{
    return g_regex_match_simple(pattern, text, G_REGEX_CASELESS, 0);
}

char *hs_label_strip(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    return g_regex_replace_literal(regex, text, -1, 0, "", 0, NULL);
}

char *hs_label_capture(const char *text, const char *pattern)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

static HsStatedUnit state(const char *text)
{
    return (HsStatedUnit){hs_unit_parse(text), hs_span_excerpt(hs_span_of_string(text))};
}

/* The wanted dimension, before any other, before what is not understood, before nothing. An angle
 * in a list is that of the places. */
static int rate(const HsStatedUnit *stated, HsDimension wanted)
{
    const HsDimension dimension = stated->unit.dimension;
    if (!hs_unit_is_stated(stated))
        return 0;
    if (dimension == wanted)
        return 4;
    return dimension == HS_DIMENSION_ANGLE ? 1 : dimension == HS_DIMENSION_UNKNOWN ? 2 : 3;
}

static void keep_better(HsStatedUnit *best, HsStatedUnit other, HsDimension wanted)
{
    if (rate(&other, wanted) > rate(best, wanted))
        *best = other;
}

/* What brackets hold besides units: the name of a model or datum, a year, or the quantity. */
static bool is_remark(const char *text)
{
    return hs_label_matches(text, "(?-i)^[A-Z]{3,}\\D?\\d|^[12]\\d{3}$|^[xyz]$") ||
           hs_name_has_word(hs_span_of_string(text),
                            "disturbance anomaly air bouguer observed measured model modelled "
                            "computed neumann rhs radial data lon lat theta phi");
}

HsStatedUnit hs_label_list_unit(const char *list, HsDimension wanted)
{
    HsStatedUnit best = {.unit.size = 1};
    g_autofree char *bare = hs_label_strip(list, "^\\s*(in\\s+)?(units?(\\s+of|\\s*[:=])?)?");
    g_auto(GStrv) items = g_regex_split_simple("[][;\t]|,(?!\\d)|(?<!\\d),", bare, 0, 0);
    for (char **item = items; *item; item++)
        if (*g_strstrip(g_strdelimit(*item, ",", '.')) && !is_remark(*item))
            keep_better(&best, state(*item), wanted);
    return best;
}

/* The longest run of words from the first on that is a unit of that dimension. */
static HsStatedUnit unit_at(char **words, HsDimension wanted)
{
    HsStatedUnit best = {.unit.size = 1};
    g_autoptr(GString) run = g_string_new(NULL);
    for (int i = 0; i < MAX_UNIT_WORDS && words[i] && !strchr(",;:=()[]", *words[i]); i++) {
        g_string_append_printf(run, i ? " %s" : "%s", words[i]);
        const HsStatedUnit stated = state(run->str);
        if (stated.unit.dimension == wanted && !g_ascii_isdigit(*words[i]))
            best = stated;
    }
    return best;
}

/* With each mark of punctuation as a word of its own, and no full stops. */
static GStrv split_words(const char *text)
{
    g_autoptr(GRegex) word = g_regex_new("[],;:=()[]|[^],;:=()[\\s_]*[^],;:=()[\\s_.]", 0, 0, NULL);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(word, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        g_autofree char *found = g_match_info_fetch(match, 0);
        g_strv_builder_add(words, found);
    }
    return g_strv_builder_end(words);
}

/* A power of ten like 1e-5 belongs to the unit. */
static bool is_figure(const char *word)
{
    return g_ascii_strncasecmp(word, "1e-", 3) != 0 &&
           hs_span_to_double(hs_span_of_string(word), '.', &(double){0});
}

/* Outside brackets. The 2020 of "dg_2020_mGal" is no factor; a slash shows a unit, known or not. */
static HsStatedUnit find_bare_unit(const char *name, HsDimension wanted)
{
    g_auto(GStrv) words = split_words(name);
    HsStatedUnit best = {.unit.size = 1};
    for (char **word = words; *word && best.unit.dimension != wanted; word++) {
        if (hs_span_to_integer(hs_span_of_string(*word), &(int64_t){0}))
            continue;
        keep_better(&best, unit_at(word, wanted), wanted);
        const char *slash = strchr(*word, '/');
        if (slash && hs_unit_parse(slash + 1).dimension == wanted)
            keep_better(&best, state(slash + 1), wanted);
        else if (slash && slash[1] && word > words)
            keep_better(&best, state(*word), wanted);
    }
    return best;
}

HsStatedUnit hs_label_unit(const char *name, HsDimension wanted)
{
    /* What lies outside brackets and inside them, by turns. */
    g_auto(GStrv) parts = g_regex_split_simple(
        "(?|\\(((?:[^()]|\\([^()]*\\))*)\\)|\\[([^]]*)\\]|(?<!\\^)\\{([^}]*)\\})", name, 0, 0);
    HsStatedUnit best = {.unit.size = 1};
    for (int i = 1; parts[0] && parts[i]; i++)
        if (i % 2)
            keep_better(&best, hs_label_list_unit(parts[i], wanted), wanted);
    for (int i = 0; parts[i]; i++)
        if (i % 2 == 0)
            keep_better(&best, find_bare_unit(parts[i], wanted), wanted);
    return best;
}

static HsStatedUnit find_in_line(const char *line, HsDimension wanted, bool needs_introduction)
{
    g_auto(GStrv) words = split_words(line);
    const char *before = "";
    for (char **word = words; *word; before = *word++) {
        if (hs_name_has_word(hs_span_of_string(before), HS_UNCERTAINTY_WORDS))
            break;
        const bool introduced = hs_label_matches(before, "^(in|units?|of|[[(])$");
        if (!introduced && (is_figure(*word) || is_figure(before) ||
                            (needs_introduction && !strchr(":=", *before))))
            continue;
        const HsStatedUnit stated = unit_at(word, wanted);
        if (hs_unit_is_stated(&stated))
            return stated;
    }
    return (HsStatedUnit){.unit.size = 1};
}

HsStatedUnit hs_remarks_unit(const char *remarks, HsDimension wanted, const char *subject)
{
    g_auto(GStrv) lines = g_strsplit(remarks, "\n", -1);
    HsStatedUnit stated = {.unit.size = 1};
    for (char **line = lines; *line && line < lines + LINES_SEARCHED && !hs_unit_is_stated(&stated);
         line++)
        if (!subject || hs_name_has_word(hs_span_of_string(*line), subject))
            stated = find_in_line(*line, wanted, subject != NULL);
    return stated;
}

char *hs_label_stem(const char *name)
{
    return g_strstrip(g_strndup(name, strcspn(name, "([{")));
}
