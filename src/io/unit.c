#include "io/unit.h"

#include <glib.h>
#include <locale.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <udunits2.h>

#define MAX_BYTES 64

/* In this order, after NFKC has lowered the superscripts. Case does not count. */
static const struct {
    const char *pattern, *replacement;
} respellings[] = {
    {"[−–]", "-"},
    {"[${}]|\\\\(mathrm|rm|,)", ""},
    {"(μ|\\\\mu|\\bmicro-?|\\bmu(?= ?gal)) ?", "u"},
    {"[·⋅×]", " "},
    {"^ *(1 ?)?[x*]? ?10 ?(\\^|\\*\\*|(?=[-+]))\\(?([-+]?\\d+)\\)? ?[x*]?", "1e\\3 "},
    {"\\bm(illi)?[- ]?gals?\\b", "mGal"}, /* to UDUNITS, MGAL is a million Gal */
    {"\\bg\\.?u\\b\\.?|\\bgravity units?\\b", "um/s2"},
    {"\\b([nucmk]?m)s(\\^|\\*\\*)?-2", "\\1 s-2"}, /* and ms-2 is per millisecond squared */
    {"\\b([nucmk]?m)[ p]?s2$", "\\1/s2"},
    {"\\b(s|sec|second) squared\\b|\\bsquare second\\b", "s2"},
    {"\\b(arc[- ]?(sec|min)\\w*|(sec|min)\\w* of arc)", "arc\\2\\3"},
    {"\\bmilli-?arcs\\w*|\\bmas\\b", "0.001 arcsec"},
    {"\\b(gons?|grads|gradians?)\\b", "0.9 degree"},
    {"\\b(deg(r[eé]e?s?|s)?|dd|grad(os?|i)?|graus?)\\b\\.?|°", "degree"},
    {"\\brads\\b", "rad"},
    {"^(e|eotvos|eötvös)$", "1e-9 s-2"},
    {"^(-|none|unitless|dimensionless|a\\.u\\.|arb.*)$", "1"},
};

/* What must not reach UDUNITS: the words that it takes for 9.81 m/s²; a factor after a unit, since
 * "mGal*10" is written for tenths as for tens; and all but plain products and powers. */
static const char barred[] = "gravity|force|fall|geopotential|dynamic|\\bgp\\b|"
                             "[a-z] ?(?<!\\*)[x*/] ?[\\d.]+(e[-+]?\\d+)?$|"
                             "\\b(since|after|from|ref|re)\\b|[^-+*/^.()%'\" _a-z0-9]";

static const char *const measures[] = {
    [HS_DIMENSION_ACCELERATION] = "mGal",
    [HS_DIMENSION_LENGTH] = "m",
    [HS_DIMENSION_TIME] = "s",
    [HS_DIMENSION_GM] = "m3/s2",
    [HS_DIMENSION_ANGLE] = "degree",
    [HS_DIMENSION_NUMBER] = "1",
};

/* Made on first use. UDUNITS serves one thread at a time, and reads numbers by the locale. */
static struct {
    GMutex mutex;
    locale_t locale;
    ut_system *system;
    ut_unit *measures[G_N_ELEMENTS(measures)];
    GRegex *respellings[G_N_ELEMENTS(respellings)], *barred;
} library;

static void load_library(void)
{
    library.system = ut_read_xml(NULL);
    for (size_t i = 0; library.system && i < G_N_ELEMENTS(measures); i++)
        library.measures[i] = measures[i] ? ut_parse(library.system, measures[i], UT_ASCII) : NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(respellings); i++)
        library.respellings[i] = g_regex_new(respellings[i].pattern, G_REGEX_CASELESS, 0, NULL);
    library.barred = g_regex_new(barred, G_REGEX_CASELESS, 0, NULL);
}

static char *respell(const char *text)
{
    char *spelt = g_strstrip(g_utf8_normalize(text, -1, G_NORMALIZE_NFKC));
    for (size_t i = 0; i < G_N_ELEMENTS(respellings); i++) {
        g_autofree char *before = spelt;
        spelt = g_regex_replace(library.respellings[i], before, -1, 0, respellings[i].replacement,
                                0, NULL);
    }
    return g_strstrip(spelt);
}

/* To UDUNITS an angle is a pure number, and only its definition tells them apart. */
static bool has_angles_of(const ut_unit *unit, HsDimension dimension)
{
    char definition[128] = "";
    ut_format(unit, definition, sizeof definition - 1, UT_ASCII | UT_DEFINITION);
    return dimension == HS_DIMENSION_ANGLE ? g_str_has_suffix(definition, "rad")
                                           : !strstr(definition, "rad");
}

/* NaN if their quotient has a dimension. It is rounded, so that a power of ten is exact. */
static double size_in(const ut_unit *unit, const ut_unit *measure)
{
    ut_unit *quotient = ut_divide(unit, measure);
    cv_converter *converter =
        quotient && ut_is_dimensionless(quotient)
            ? ut_get_converter(quotient, library.measures[HS_DIMENSION_NUMBER])
            : NULL;
    const double size = converter ? cv_convert_double(converter, 1) : NAN;
    cv_free(converter);
    ut_free(quotient);
    const double power = pow(10, round(log10(size)));
    return fabs(size / power - 1) < 1e-14 ? power : size;
}

static HsUnit classify(const char *text)
{
    ut_unit *unit = ut_parse(library.system, text, UT_ASCII);
    HsUnit result = {unit ? HS_DIMENSION_OTHER : HS_DIMENSION_UNKNOWN, 1};
    for (HsDimension d = HS_DIMENSION_ACCELERATION; unit && d < HS_DIMENSION_OTHER; d++) {
        const double size = size_in(unit, library.measures[d]);
        if (isnan(size) || !has_angles_of(unit, d))
            continue;
        result = size > 0 && isnormal(size) ? (HsUnit){d, size} : (HsUnit){HS_DIMENSION_UNKNOWN, 1};
        break;
    }
    ut_free(unit);
    return result;
}

static HsUnit parse(const char *text)
{
    g_autofree char *spelt = respell(text);
    if (!library.system || !*spelt || g_regex_match(library.barred, spelt, 0, NULL))
        return (HsUnit){HS_DIMENSION_UNKNOWN, 1};
    const HsUnit unit = classify(spelt);
    /* M/S2 comes from a program that writes only capitals. */
    g_autofree char *lower = g_ascii_strdown(spelt, -1);
    const bool in_capitals = !strpbrk(spelt, G_CSET_a_2_z);
    return unit.dimension == HS_DIMENSION_UNKNOWN && in_capitals ? classify(lower) : unit;
}

HsUnit hs_unit_parse(const char *text)
{
    if (strlen(text) > MAX_BYTES || !g_utf8_validate(text, -1, NULL))
        return (HsUnit){HS_DIMENSION_UNKNOWN, 1};
    g_mutex_lock(&library.mutex);
    if (!library.locale)
        library.locale = newlocale(LC_ALL_MASK, "C", NULL);
    locale_t locale = uselocale(library.locale);
    const ut_error_message_handler handler = ut_set_error_message_handler(ut_ignore);
    if (!library.barred)
        load_library();
    const HsUnit unit = parse(text);
    ut_set_error_message_handler(handler);
    uselocale(locale);
    g_mutex_unlock(&library.mutex);
    return unit;
}
