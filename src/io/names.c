#include "io/names.h"

static bool is_letter_at(const char *p, const char *end)
{
    const gunichar c = g_utf8_get_char_validated(p, end - p);
    return g_unichar_validate(c) && g_unichar_isalpha(c);
}

static HsSpan take_letters(HsSpan *rest)
{
    while (rest->start < rest->end && !is_letter_at(rest->start, rest->end))
        rest->start++;
    const char *start = rest->start;
    while (rest->start < rest->end && is_letter_at(rest->start, rest->end))
        rest->start = g_utf8_next_char(rest->start);
    return (HsSpan){start, rest->start};
}

static bool is_among(HsSpan word, const char *words)
{
    const size_t length = hs_span_length(word);
    HsSpan rest = hs_span_of_string(words);
    for (HsSpan known; !hs_span_is_empty(known = hs_span_take_word(&rest));)
        if (hs_span_length(known) == length &&
            g_ascii_strncasecmp(known.start, word.start, length) == 0)
            return true;
    return false;
}

/* As far as a capital that follows a small letter. */
static HsSpan take_hump(HsSpan *word)
{
    HsSpan hump = {word->start, word->start + 1};
    while (hump.end < word->end && !(g_ascii_islower(hump.end[-1]) && g_ascii_isupper(*hump.end)))
        hump.end++;
    word->start = hump.end;
    return hump;
}

bool hs_name_has_word(HsSpan name, const char *words)
{
    for (HsSpan word; !hs_span_is_empty(word = take_letters(&name));) {
        if (is_among(word, words))
            return true;
        while (!hs_span_is_empty(word))
            if (is_among(take_hump(&word), words))
                return true;
    }
    return false;
}

/* Those that no list of words can hold: "lsmask", "n_obs", and "land" with nothing more. */
static bool is_flag(HsSpan name)
{
    const HsSpan first = take_letters(&name);
    if (hs_span_length(first) > 4 && is_among((HsSpan){first.end - 4, first.end}, "mask flag"))
        return true;
    if (is_among(first, "n no nr"))
        return hs_name_has_word(name, "obs observations points pts samples data");
    return is_among(first, "land ocean sea valid") && hs_span_is_empty(take_letters(&name));
}

HsRole hs_name_role(HsSpan name)
{
    /* The first match counts, so that "lat_error" is no latitude. Short words are trusted only at
     * the start of a name, since further on they may be part of its unit. */
    static const struct {
        HsRole role;
        const char *anywhere, *at_start;
    } rules[] = {
        {HS_ROLE_FLAG,
         "mask masks flag flags count counts nobs npts npoints nsamples hits quality qc qa lsm id "
         "index unnamed bnds bounds",
         "num number status tid landsea"},
        {HS_ROLE_LABEL, HS_UNCERTAINTY_WORDS " weight weights", "no nr row point station track"},
        {HS_ROLE_TIME, "time date datetime timestamp epoch mjd", "year yr month day doy jd"},
        {HS_ROLE_COLATITUDE, "colatitude colat", "theta θ co"},
        {HS_ROLE_LONGITUDE,
         "longitude longitudes lon lons lng longitud longitudine länge längengrad",
         "long wlon lonw laenge lambda λ glon elon xlon xlong londeg"},
        {HS_ROLE_LATITUDE, "latitude latitudes lat lats latitud latitudine breite breitengrad",
         "glat xlat latdeg"},
        {HS_ROLE_PHI, "", "phi φ ϕ"},
        {HS_ROLE_X, "", "x"},
        {HS_ROLE_Y, "", "y"},
        {HS_ROLE_Z, "", "z"},
        {HS_ROLE_VALUE, "value values rhs neumann", "val data f"},
        {HS_ROLE_GRAVITY, "mgal milligal microgal ugal µgal μgal gravity disturbance", ""},
        {HS_ROLE_HEIGHT, "",
         "h height alt altitude elev elevation r radius depth level lev plev layer"},
    };
    const HsSpan first = take_letters(&(HsSpan){name.start, name.end});
    if (hs_span_is_empty(first))
        return HS_ROLE_LABEL;
    if (is_flag(name))
        return HS_ROLE_FLAG;
    if (is_among(first, "polar zenith") && hs_name_has_word(name, "angle"))
        return HS_ROLE_COLATITUDE;
    if (is_among(first, "azimuth azimuthal"))
        return HS_ROLE_PHI;
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++)
        if (hs_name_has_word(name, rules[i].anywhere) || is_among(first, rules[i].at_start))
            return rules[i].role;
    return HS_ROLE_UNKNOWN;
}
