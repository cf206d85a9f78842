#include "io/data/quantity.h"

#include <math.h>

#include "base/number.h"
#include "geodesy/planets.h"
#include "io/data/constants.h"
#include "io/data/remarks.h"
#include "io/input.h"
#include "io/names.h"

#define LARGEST_DISTURBANCE 1e4 /* mGal; the Earth's stay under a thousand */
#define SMALLEST_DISTURBANCE 1e-2

#define GRAVITY_NAMES "gravity|gravitation|disturbance|free.?air|bouguer"
#define GRAVITY_REMARKS "gravity.(disturbance|anomal)|free.?air|bouguer"

#define HEIGHT_REMARKS                                                                             \
    "[1-9][\\d.]* ?k?m (altitude|height|above)|upward.contin|"                                     \
    "(altitude|height) (of )?[1-9]|\\bat [1-9][\\d.]* ?km"

/* What is easily mistaken for the data of a problem. The first match counts. */
static const struct {
    const char *pattern, *name;
    bool is_gravity;
} look_alikes[] = {
    {"free.?air|\\bfaa\\b", "free-air anomalies", true},
    {"bouguer", "Bouguer anomalies", true},
    {"isostatic", "isostatic anomalies", true},
    {"height.anomal", "height anomalies", false},
    {"anomal", "gravity anomalies", true},
    {"upward(?!.contin)|positive.up|radial.(acc|grav)", "counted upwards, against gravity", true},
    {"geoid.(height|undulation)|\\A[^\\n]*(geoid|undulation)[^\\n]*\\z", "geoid heights", false},
    {"gradient|second.r.derivative", "gradients", false},
    {"deflection", "deflections of the vertical", false},
    {"water.(column|height|equivalent)", "heights of water", false},
    {"\\A(?!.*(deriv|neumann|rhs))[^\\n]*potential[^\\n]*\\z", "a potential", false},
};

/* Whether what the file says as a whole is about the values under this name. */
static bool heeds_remarks(const char *name)
{
    const HsSpan span = hs_span_of_string(name);
    const HsRole role = hs_name_role(span);
    return role != HS_ROLE_FLAG && role != HS_ROLE_TIME && role != HS_ROLE_HEIGHT &&
           !hs_name_has_word(span, "rhs neumann");
}

static bool is_acceleration(const HsStatedUnit *stated)
{
    return stated->unit.dimension == HS_DIMENSION_ACCELERATION;
}

/* The last word of "disturbances in …" is a unit, known or not. */
static HsStatedUnit unit_of_phrase(const char *text)
{
    g_autofree char *word = hs_label_capture(
        text,
        "(?:disturbances?|anomaly|anomalies|values)[ _](?:are )?in[ _]((?-i)[a-zµ]\\S*?)\\.?$");
    return hs_label_list_unit(word ? word : "", HS_DIMENSION_ACCELERATION);
}

static HsStatedUnit unit_of_remarks(const char *remarks)
{
    g_autofree char *list = hs_remarks_text(remarks, "units?");
    const HsStatedUnit listed = hs_label_list_unit(list ? list : "", HS_DIMENSION_ACCELERATION);
    const bool of_places = listed.unit.dimension == HS_DIMENSION_ANGLE;
    if (list && !of_places && listed.unit.dimension != HS_DIMENSION_OTHER)
        return listed;
    const HsStatedUnit found = hs_remarks_unit(remarks, HS_DIMENSION_ACCELERATION, NULL);
    if (hs_unit_is_stated(&found))
        return found;
    return list && !of_places ? listed : unit_of_phrase(remarks);
}

static HsStatedUnit find_unit(const HsValuesLabel *label, GPtrArray *notes)
{
    const HsStatedUnit own = hs_label_list_unit(label->unit, HS_DIMENSION_ACCELERATION);
    HsStatedUnit named = hs_label_unit(label->name, HS_DIMENSION_ACCELERATION);
    if (!hs_unit_is_stated(&named))
        named = unit_of_phrase(label->name);
    if (hs_unit_is_stated(&own)) {
        if (is_acceleration(&named) && (!is_acceleration(&own) || own.unit.size != named.unit.size))
            hs_input_warn(notes, "The name says “%s”, but the unit, which counts, is “%s”.",
                          named.spelling.text, own.spelling.text);
        return own;
    }
    return hs_unit_is_stated(&named) || !heeds_remarks(label->name)
               ? named
               : unit_of_remarks(label->remarks);
}

static bool is_called_gravity(const HsValuesLabel *label)
{
    return hs_label_matches(label->name, GRAVITY_NAMES) ||
           (heeds_remarks(label->name) && hs_label_matches(label->remarks, GRAVITY_REMARKS));
}

static HsDataKind likeliest_kind(const HsValuesLabel *label, const HsStatedUnit *unit)
{
    const HsDimension dimension = unit->unit.dimension;
    if (is_acceleration(unit) || (dimension == HS_DIMENSION_UNKNOWN && is_called_gravity(label)))
        return HS_DATA_GRAVITY;
    return hs_name_has_word(hs_span_of_string(label->name), "rhs") ? HS_DATA_RHS : HS_DATA_NEUMANN;
}

/* Only gravity needs its unit; the other problems are linear, and pass theirs on to the solution.
 */
static bool check_unit(HsReading *reading, const HsValuesLabel *label, const HsStatedUnit *unit,
                       GError **error)
{
    const bool as_gravity = reading->spec->data_kind == HS_DATA_GRAVITY;
    const bool is_unknown = unit->unit.dimension == HS_DIMENSION_UNKNOWN;
    const bool guessed = !reading->request.has_kind;
    if (!hs_unit_is_stated(unit) || is_acceleration(unit))
        return true;
    if (guessed && is_unknown && (as_gravity || hs_label_matches(label->name, "^(d|δ|Δ)?g\\b"))) {
        reading->request.offer->needs_kind = true;
        return hs_input_refuse(
            error,
            "the unit “%s” is not understood; write one such as mGal or m/s2, or "
            "have the numbers taken as mGal (--data-kind gravity)",
            unit->spelling.text);
    }
    if (as_gravity || (guessed && (is_unknown || is_called_gravity(label))))
        hs_input_warn(reading->notes, "The unit “%s” is %s; the numbers are taken %s.",
                      unit->spelling.text, is_unknown ? "not understood" : "not one of gravity",
                      as_gravity ? "as mGal" : "as they stand");
    return true;
}

static bool find_body(HsReading *reading, const HsValuesLabel *label, GError **error)
{
    const bool matters = reading->spec->data_kind == HS_DATA_GRAVITY;
    GPtrArray *notes = matters ? reading->notes : NULL;
    HsConstants constants;
    g_autoptr(GError) cause = NULL;
    const bool found = hs_constants_find(label->name, label->remarks, &constants, notes, &cause);
    reading->spec->samples->gm = constants.gm;
    reading->spec->samples->radius = constants.radius;
    if (found || !matters)
        return true;
    if (!reading->request.has_kind) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return false;
    }
    hs_input_warn(notes, "The values are taken as the Earth's, since %s.", cause->message);
    return true;
}

static bool convert(HsReading *reading, const HsStatedUnit *unit, GError **error)
{
    HsSamples *samples = reading->spec->samples;
    const double scale = is_acceleration(unit) ? unit->unit.size : 1;
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < samples->n; i++) {
        samples->values[i] *= scale;
        low = MIN(low, samples->values[i]);
        high = MAX(high, samples->values[i]);
    }
    if (isinf(low) || isinf(high))
        return hs_input_refuse(error, "the values are too large to be turned into mGal");

    const bool gravity = reading->spec->data_kind == HS_DATA_GRAVITY;
    const bool stated = hs_unit_is_stated(unit);
    const char *lead = scale != 1              ? " mGal after conversion from "
                       : is_acceleration(unit) ? " mGal"
                       : stated                ? " "
                       : gravity               ? ", with no unit stated"
                                               : "";
    hs_input_note(reading->notes, "Read %zu value%s, from %s to %s%s%s.", samples->n,
                  hs_input_plural(samples->n), hs_number_text(low, 7).text,
                  hs_number_text(high, 7).text, lead,
                  scale == 1 && is_acceleration(unit) ? "" : unit->spelling.text);
    const double largest = fmax(-low, high);
    if (gravity && (low > LARGEST_DISTURBANCE || high < -LARGEST_DISTURBANCE))
        hs_input_warn(reading->notes,
                      "The values look like whole gravity; a geoid needs "
                      "disturbances, from which normal gravity has been taken away.");
    else if (gravity && !stated &&
             (largest > LARGEST_DISTURBANCE || largest < SMALLEST_DISTURBANCE))
        hs_input_warn(reading->notes,
                      "The values are of an unlikely size for mGal; state their unit.");
    return true;
}

static const char *find_look_alike(const char *text, bool gravity)
{
    for (size_t i = 0; i < G_N_ELEMENTS(look_alikes); i++)
        if (look_alikes[i].is_gravity == gravity && hs_label_matches(text, look_alikes[i].pattern))
            return look_alikes[i].name;
    return NULL;
}

static void warn_of_quantity(const HsReading *reading, const HsValuesLabel *label, bool gravity)
{
    const bool as_gravity = reading->spec->data_kind == HS_DATA_GRAVITY;
    if (reading->request.has_kind && !as_gravity)
        return;
    const char *name = find_look_alike(label->name, gravity);
    if (!name && heeds_remarks(label->name) && !hs_label_matches(label->name, "disturbance") &&
        !hs_label_matches(label->remarks, "disturbance|neumann"))
        name = find_look_alike(label->remarks, gravity);
    if (name && as_gravity)
        hs_input_warn(reading->notes,
                      "The file says that the values are %s, but they are taken as gravity "
                      "disturbances, so the result is not the geoid.",
                      name);
    else if (name)
        hs_input_warn(reading->notes,
                      "The file says that the values are %s, but they are taken as Neumann data, "
                      "the radial derivative of a potential.",
                      name);
}

void hs_quantity_warn_of_heights(const char *name, double low, double high, GPtrArray *notes)
{
    const HsSpan span = hs_span_of_string(name);
    const bool is_radius = hs_name_has_word(span, "r radius");
    if (!(low <= high) || (low == 0 && high == 0) ||
        (is_radius && high < 1.005 * low &&
         (fabs(low - 1) < 0.005 || fabs(low / hs_planets->radius - 1) < 0.005 ||
          fabs(1e3 * low / hs_planets->radius - 1) < 0.005)))
        return;
    hs_input_warn(notes, "“%s” is %s%s%s, but the values are taken to lie on the surface.",
                  hs_span_excerpt(span).text, hs_number_text(low, 7).text, low < high ? " to " : "",
                  low < high ? hs_number_text(high, 7).text : "");
}

static void report_height(const HsValuesLabel *label, GPtrArray *notes)
{
    const char *remarks = label->remarks;
    const HsStatedNumber height =
        hs_remarks_number(remarks, "height(?:_over_\\w+)?|altitude|elevation");
    if (fabs(height.number) > 0)
        hs_input_warn(notes,
                      "The file gives a height of %s%s%s, but the values are taken to lie on the "
                      "surface.",
                      hs_number_text(height.number, 7).text,
                      hs_unit_is_stated(&height.unit) ? " " : "", height.unit.spelling.text);
    else if (hs_label_matches(remarks, HEIGHT_REMARKS) ||
             hs_label_matches(label->name, HEIGHT_REMARKS "|[1-9]\\d* ?km(?![a-z/])"))
        hs_input_warn(notes, "The header speaks of a height above the surface, but the values are "
                             "taken to lie on it.");
}

/* Whether a factor has been applied or is still to be, the words do not say. */
static void report_remarks(const HsValuesLabel *label, GPtrArray *notes)
{
    const double factor =
        hs_remarks_number(label->remarks, "scale(?:[ _]factor)?|(?:multiplied|scaled|divided) by")
            .number;
    if (fabs(factor - 1) > 0 ||
        fabs(hs_remarks_number(label->remarks, "(?:add_)?offset").number) > 0 ||
        hs_label_matches(label->name, "\\A[^[(]*([ _]x|[*×]) ?10\\d*\\b"))
        hs_input_warn(notes,
                      "The file speaks of a factor or offset, which is not applied; a factor "
                      "counts as part of the unit, as in “0.01 mGal”.");
    g_autofree char *epoch = hs_remarks_text(label->remarks, "epoch|time_coverage_start");
    if (epoch)
        hs_input_note(notes, "The epoch is %s.", hs_span_excerpt(hs_span_of_string(epoch)).text);
}

bool hs_quantity_apply(HsReading *reading, const HsValuesLabel *label, GError **error)
{
    const HsStatedUnit unit = find_unit(label, reading->notes);
    const HsDataKind likeliest = likeliest_kind(label, &unit);
    reading->spec->data_kind = reading->request.has_kind ? reading->request.kind : likeliest;
    if (!check_unit(reading, label, &unit, error) || !find_body(reading, label, error) ||
        !convert(reading, &unit, error))
        return false;
    warn_of_quantity(reading, label, likeliest == HS_DATA_GRAVITY);
    report_height(label, reading->notes);
    report_remarks(label, reading->notes);
    return true;
}
