#include "io/axis.h"

#include <math.h>

#include "base/number.h"
#include "io/input.h"
#include "io/label.h"
#include "io/names.h"

static const struct {
    const char *usual, *reverse;             /* the directions */
    const char *usual_words, *reverse_words; /* in a name */
    const char *subject;                     /* the words of a remark on this axis */
    double range;
} axes[2] = {
    {"east", "west", "e east eastward dege", "w west westward westwards degw wlon lonw",
     "lon long longitude longitudes angle angles coordinates positions unit units", 720},
    {"north", "south", "n north northward degn", "s south southward southwards",
     "lat latitude latitudes colatitude angle angles coordinates positions unit units", 180},
};

/* "West positive" and its like, but not "east positive west negative" or "10 degrees west". */
static bool says_reversed(int axis, const char *text)
{
    const char *usual = axes[axis].usual, *reverse = axes[axis].reverse;
    g_autofree char *pattern =
        g_strdup_printf("(((positive|increas\\w+|measured|counted)[ :=-]+(to(wards?)? (the )?)?|"
                        "(?<![\\d ]) ?degrees?[ _]|in degrees )%s\\w*+|\\b%s (long|lat)itudes?+)"
                        "(?![ :=]+(is |are )?negative)|"
                        "(?<!negative )\\b%s\\w*[ :=-]+(is |are )?positive|"
                        "(?<!positive )\\b%s\\w*[ :=-]+(is |are )?negative",
                        reverse, reverse, reverse, usual);
    return hs_label_matches(text, pattern);
}

/* 1 or −1, and 0 if the name gives no direction. */
static int direction_of_name(int axis, const char *name)
{
    const HsSpan span = hs_span_of_string(name);
    const bool usual = hs_name_has_word(span, axes[axis].usual_words);
    const bool reverse = hs_name_has_word(span, axes[axis].reverse_words);
    if (usual && reverse)
        return says_reversed(axis, name) ? -1 : 1;
    const bool negated = hs_label_matches(name, "negative|[([ ]-[ewns]\\b");
    return !usual && !reverse ? 0 : usual != negated ? 1 : -1;
}

/* Without the directions, ranges and remarks that stand beside the unit of an angle. */
static char *strip_name(const char *name)
{
    char *stripped = hs_label_strip(
        name,
        "(?<![a-z])([-+]?[ewns](/[ewns])?|(east|west|north|south)(wards?)?|positive|negative|"
        "decimal|dec\\.?|geo(detic|centric|graphic)|planeto\\w+|d+m+s*(?=[])]))(?![a-z])|"
        "(?<=deg|degree|degrees)(?-i)[EWNS]\\b|±\\d+|-?\\d+ ?(\\.\\.+|[-–…:]|to) ?\\+?\\d\\d+");
    return g_strdelimit(stripped, "_", ' ');
}

/* Of an angle, minutes and seconds are those of arc, and an hour is 15°. */
static HsStatedUnit unit_of_name(const char *name)
{
    g_autofree char *stripped = strip_name(name);
    HsStatedUnit stated = hs_label_unit(stripped, HS_DIMENSION_ANGLE);
    if (!hs_unit_is_stated(&stated) && hs_label_matches(stripped, "\\b(minutes|sec|seconds)\\b"))
        stated = hs_label_unit(stripped, HS_DIMENSION_TIME);
    const double size = stated.unit.size;
    if (stated.unit.dimension == HS_DIMENSION_TIME && (size == 1 || size == 60 || size == 3600))
        stated.unit = (HsUnit){HS_DIMENSION_ANGLE, size == 3600 ? 15 : size / 3600};
    return stated;
}

/* What follows the axis's own name comes first: "lon in degrees, lat in radians". */
static HsStatedUnit unit_of_remarks(int axis, const char *remarks)
{
    g_autofree char *own = hs_label_capture(remarks, axis == 0 ? "\\b(lon(g|gitudes?)?\\b.*)"
                                                               : "\\b((co)?lat(itudes?)?\\b.*)");
    const HsStatedUnit stated =
        hs_remarks_unit(own ? own : "", HS_DIMENSION_ANGLE, axes[axis].subject);
    return hs_unit_is_stated(&stated)
               ? stated
               : hs_remarks_unit(remarks, HS_DIMENSION_ANGLE, axes[axis].subject);
}

bool hs_axis_find_unit(int axis, const char *name, const char *remarks, double magnitude,
                       HsAxisUnit *unit, GPtrArray *notes, GError **error)
{
    HsStatedUnit stated = unit_of_name(name);
    if (!hs_unit_is_stated(&stated))
        stated = unit_of_remarks(axis, remarks);
    const int direction = direction_of_name(axis, name);
    const bool reversed = direction ? direction < 0 : says_reversed(axis, remarks);
    unit->is_stated = stated.unit.dimension == HS_DIMENSION_ANGLE;
    unit->degrees = (reversed ? -1 : 1) * (unit->is_stated ? stated.unit.size : 1);
    if (unit->is_stated || !hs_unit_is_stated(&stated))
        return true;

    const HsExcerpt excerpt = hs_span_excerpt(hs_span_of_string(name));
    if (stated.unit.dimension == HS_DIMENSION_LENGTH)
        return hs_input_refuse(error,
                               "“%s” is a length, as on a map; convert the places to longitude and "
                               "latitude",
                               excerpt.text);
    if (magnitude <= 2 * G_PI || magnitude > axes[axis].range)
        return hs_input_refuse(error,
                               "the unit of “%s” is not understood as one of angle; write it as "
                               "deg, rad, arcmin or arcsec",
                               excerpt.text);
    hs_input_warn(notes, "“%s” names no unit of angle that is understood; degrees fit its numbers.",
                  excerpt.text);
    return true;
}

char *hs_axis_describe(int axis, double degrees)
{
    static const struct {
        double degrees;
        const char *name;
    } units[] = {{1, "degrees"},
                 {180 / G_PI, "radians"},
                 {1.0 / 60, "minutes of arc"},
                 {1.0 / 3600, "seconds of arc"}};
    if (degrees == 1)
        return g_strdup("");
    g_autofree char *other = g_strdup_printf("units of %s°", hs_number_text(fabs(degrees), 6).text);
    const char *name = other;
    for (size_t i = 0; i < G_N_ELEMENTS(units); i++)
        if (fabs(fabs(degrees) / units[i].degrees - 1) < 1e-9)
            name = units[i].name;
    return degrees < 0 ? g_strdup_printf(" (%s, %s positive)", name, axes[axis].reverse)
                       : g_strdup_printf(" (%s)", name);
}
