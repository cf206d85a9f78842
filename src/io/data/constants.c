#include "io/data/constants.h"

#include <math.h>

#include "base/number.h"
#include "geodesy/planets.h"
#include "io/data/remarks.h"
#include "io/input.h"

#define GM_KEYS "gmrefpot|gm|(?:\\w+_)?gravity_constant|gravitational[ _]parameter"
#define RADIUS_KEYS "radiusrefpot|(?:reference[ _]|mean[ _])?radius|r(?= *=)|semi.major.axis"
#define BODY_KEYS "(?:body|planet|target_name)(?= *[:=]|[ ,;]+\\S+$)|target(?= *[:=] *[a-z])"

#define NEWTONS_CONSTANT 6.674e-11 /* m³/(kg s²) */

/* Words after the number that are no unit at all are a comment, unless they look like one. */
static bool read_constant(const char *remarks, const char *keys, HsDimension dimension,
                          double *value, GError **error)
{
    const HsStatedNumber figure = hs_remarks_number(remarks, keys);
    g_autofree char *spelling = g_strdup(figure.unit.spelling.text);
    HsUnit unit = figure.unit.unit;
    if (unit.dimension != dimension)
        unit = hs_unit_parse(g_strdelimit(spelling, " ", '\0'));
    *value = figure.number > 0 ? figure.number * unit.size : NAN;
    const bool is_comment = hs_label_matches(figure.unit.spelling.text, "^$|^[\\w.]+ [a-z]{2}");
    if ((unit.dimension == dimension || is_comment) && !isinf(*value))
        return true;
    return hs_input_refuse(error, "the header's %s is in “%s”; give it in %s",
                           dimension == HS_DIMENSION_GM ? "GM" : "radius",
                           figure.unit.spelling.text, dimension == HS_DIMENSION_GM ? "m3/s2" : "m");
}

bool hs_constants_read(const char *remarks, HsConstants *constants, GError **error)
{
    return read_constant(remarks, GM_KEYS, HS_DIMENSION_GM, &constants->gm, error) &&
           read_constant(remarks, RADIUS_KEYS, HS_DIMENSION_LENGTH, &constants->radius, error);
}

static const HsPlanet *find_mention(const char *text)
{
    for (const HsPlanet *planet = hs_planets; text && planet->name; planet++) {
        g_autofree char *word = g_strdup_printf("(?<![a-z])(%s)(?![a-z])", planet->pattern);
        if (hs_label_matches(text, word))
            return planet;
    }
    return NULL;
}

/* Kilometres for both leave the density as it is, so that only a known body can show them. */
static const HsPlanet *recognise(HsConstants *constants, GPtrArray *notes)
{
    for (int i = 0; i < 4; i++) {
        const HsConstants tried = {constants->gm * (i & 1 ? 1e9 : 1),
                                   constants->radius * (i & 2 ? 1e3 : 1)};
        const HsPlanet *planet = hs_planet_find(tried.gm, tried.radius);
        if (!planet)
            continue;
        if (i > 0)
            hs_input_warn(notes, "Took the header's %s to be in kilometres, as for %s.",
                          i == 3   ? "GM and radius"
                          : i == 1 ? "GM"
                                   : "radius",
                          planet->name);
        *constants = tried;
        return planet;
    }
    return NULL;
}

void hs_constants_mend(HsConstants *constants, const char *remarks, GPtrArray *notes)
{
    g_autofree char *body = hs_remarks_text(remarks, BODY_KEYS);
    const HsPlanet *named = find_mention(body), *planet = recognise(constants, notes);
    const HsNumberText gm = hs_number_text(constants->gm, 7);
    const HsNumberText radius = hs_number_text(constants->radius, 7);
    const double density =
        constants->gm / NEWTONS_CONSTANT / (4 * G_PI / 3 * pow(constants->radius, 3));
    if (planet != hs_planets)
        hs_input_note(notes, "The body is %s, with GM = %s m³/s² and a radius of %s m.",
                      planet ? planet->name : "not the Earth", gm.text, radius.text);
    if (named && named != planet)
        hs_input_warn(notes,
                      "The header names %s, but the GM and radius that it gives, and that are "
                      "used, are those of %s.",
                      named->name, planet ? planet->name : "another body");
    else if (!(density > 100 && density < 3e4))
        hs_input_warn(notes, "That is a density of %s kg/m³: are GM and radius in metres?",
                      hs_number_text(density, 3).text);
}

static bool complete(HsConstants *constants, const char *body, const HsPlanet *named,
                     GPtrArray *notes, GError **error)
{
    const bool has_one = !isnan(constants->gm) || !isnan(constants->radius);
    const HsPlanet *planet = named || body || !has_one ? named : recognise(constants, notes);
    if (!planet)
        return hs_input_refuse(
            error,
            "the file is of %s%s%s, but does not give both its GM and its "
            "radius; add them to the header, as “gm 4.9e12” and “radius 1738 km”",
            body ? "“" : "a body other than the Earth",
            body ? hs_span_excerpt(hs_span_of_string(body)).text : "", body ? "”" : "");
    constants->gm = isnan(constants->gm) ? planet->gm : constants->gm;
    constants->radius = isnan(constants->radius) ? planet->radius : constants->radius;
    return true;
}

bool hs_constants_find(const char *name, const char *remarks, HsConstants *constants,
                       GPtrArray *notes, GError **error)
{
    *constants = (HsConstants){0};
    HsConstants found;
    if (!hs_constants_read(remarks, &found, error))
        return false;
    g_autofree char *body = hs_remarks_text(remarks, BODY_KEYS);
    const HsPlanet *named = find_mention(body ? body : name);
    if (isnan(found.gm) && isnan(found.radius) && !named && !body) {
        /* A mere mention may be of the Moon's tides. */
        const HsPlanet *mentioned = find_mention(remarks);
        if (mentioned && mentioned != hs_planets)
            hs_input_warn(notes,
                          "The header mentions %s, but the values are taken as the Earth's; an "
                          "entry such as “body: Moon” changes that.",
                          mentioned->name);
        return true;
    }
    if (isnan(found.gm + found.radius) && !complete(&found, body, named, notes, error))
        return false;
    hs_constants_mend(&found, remarks, notes);
    *constants = found;
    return true;
}
