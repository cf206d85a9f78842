#include "io/data/netcdf-axis.h"

#include "base/memory.h"
#include "base/number.h"
#include "io/axis.h"
#include "io/data/netcdf-label.h"
#include "io/input.h"
#include "io/label.h"
#include "io/names.h"
#include "io/places.h"

/* By its name, or by its description where the name says little. */
static HsRole role_of(const HsVariable *variable)
{
    g_autofree char *description = hs_variable_description(variable);
    const HsRole named = hs_name_role(hs_span_of_string(variable->name));
    const bool is_axis = hs_label_matches(description, "^(\\w+ )?(longitude|(co-?)?latitude)\\b");
    return named > HS_ROLE_COLATITUDE && is_axis && named != HS_ROLE_FLAG
               ? hs_name_role(hs_span_of_string(description))
               : named;
}

/* How surely a variable is that axis; 0 if it is not. */
static int rate(const HsVariable *variable, int axis)
{
    g_autofree char *unit = hs_variable_unit(variable);
    g_autofree char *standard = hs_variable_text(variable, variable->id, "standard_name");
    const HsRole role = role_of(variable);
    /* A grid_longitude is about a rotated pole. */
    if (variable->rank == 0 || g_str_has_prefix(standard, "grid_") ||
        hs_name_has_word(hs_span_of_string(variable->name), "bnds bounds vertices"))
        return 0;
    const bool by_unit = hs_label_matches(unit, axis == 0 ? "^deg(rees?)?[ _]?(e|east|w|west)$"
                                                          : "^deg(rees?)?[ _]?(n|north|s|south)$");
    const bool by_name = role == (axis == 0 ? HS_ROLE_LONGITUDE : HS_ROLE_LATITUDE) ||
                         g_str_equal(standard, axis == 0 ? "longitude" : "latitude");
    const bool by_greek = role == (axis == 0 ? HS_ROLE_PHI : HS_ROLE_COLATITUDE);
    const bool by_letter = role == (axis == 0 ? HS_ROLE_X : HS_ROLE_Y) && variable->rank == 1;
    return 8 * by_unit + 4 * by_name + 2 * by_greek + by_letter;
}

static bool is_old_gmt(const GArray *variables)
{
    for (guint i = 0; i < variables->len; i++)
        if (g_str_equal(g_array_index(variables, HsVariable, i).name, "x_range"))
            return true;
    return false;
}

bool hs_netcdf_find_axes(const GArray *variables, HsVariable axes[2], GError **error)
{
    if (is_old_gmt(variables))
        return hs_input_refuse(error,
                               "this is a grid in the old netCDF layout of GMT 3; convert it "
                               "with “gmt grdconvert OLD -GNEW.nc”");
    for (int axis = 0; axis < 2; axis++) {
        int best = 0;
        for (guint i = 0; i < variables->len; i++) {
            const HsVariable *variable = &g_array_index(variables, HsVariable, i);
            const int rating = rate(variable, axis);
            if (rating > best) {
                best = rating;
                axes[axis] = *variable;
            }
        }
        if (best == 0)
            return hs_input_refuse(error,
                                   "no variable in the root group of the netCDF file is a %s, by "
                                   "name or unit; give one the units “degrees_%s”",
                                   axis == 0 ? "longitude" : "latitude",
                                   axis == 0 ? "east" : "north");
    }
    return true;
}

/* A direction in the unit comes before one in the other attributes. */
static bool find_unit(const HsVariable *variable, int axis, const char *remarks, double magnitude,
                      HsAxisUnit *unit, GPtrArray *notes, GError **error)
{
    g_autofree char *label = hs_variable_label(variable);
    g_autofree char *description = hs_variable_description(variable);
    g_autofree char *positive = hs_variable_text(variable, variable->id, "positive");
    g_autofree char *all = g_strdup_printf("%s\npositive %s\n%s", description, positive, remarks);
    if (!hs_axis_find_unit(axis, label, all, magnitude, unit, notes, error))
        return false;
    g_autofree char *how = hs_axis_describe(axis, unit->degrees);
    const bool colatitude = role_of(variable) == HS_ROLE_COLATITUDE;
    if (*how || colatitude)
        hs_input_note(notes, "“%s” is the %s%s.",
                      hs_span_excerpt(hs_span_of_string(variable->name)).text,
                      axis == 0    ? "longitude"
                      : colatitude ? "colatitude"
                                   : "latitude",
                      how);
    return true;
}

static bool convert(const HsVariable *variable, int axis, double degrees, size_t n, double *angles,
                    GError **error)
{
    g_autofree char *unit = hs_variable_unit(variable);
    const bool colatitude =
        axis == 1 && role_of(variable) == HS_ROLE_COLATITUDE && !hs_label_matches(unit, "north");
    for (size_t i = 0; i < n; i++) {
        const double angle = angles[i] * degrees;
        angles[i] = colatitude ? 90 - angle : angle;
        if (!isnan(angle) && !(axis == 0 ? hs_place_is_longitude : hs_place_is_latitude)(angles[i]))
            return hs_input_refuse(error, "“%s” holds %s, which is no %s in degrees",
                                   hs_span_excerpt(hs_span_of_string(variable->name)).text,
                                   hs_number_text(angle, 7).text,
                                   axis == 0    ? "longitude"
                                   : colatitude ? "colatitude"
                                                : "latitude");
    }
    return true;
}

double *hs_netcdf_read_axis(const HsVariable *variable, int axis, const char *remarks,
                            GPtrArray *notes, GError **error)
{
    size_t n = 1;
    for (int i = 0; i < variable->rank; i++)
        n *= variable->lengths[i];
    if (!hs_memory_check(2.0 * sizeof(double) * n, error, "an axis of %zu points", n))
        return NULL;
    g_autofree double *angles = g_new(double, n);
    if (!hs_variable_read(variable, (size_t[HS_NETCDF_MAX_RANK]){0}, variable->lengths, angles,
                          error))
        return NULL;
    double magnitude = 0;
    for (size_t i = 0; i < n; i++)
        magnitude = fmax(magnitude, fabs(angles[i]));
    HsAxisUnit unit;
    if (!find_unit(variable, axis, remarks, magnitude, &unit, notes, error))
        return NULL;
    /* As in a table, theta and phi are in radians if nothing speaks against it. */
    if (!unit.is_stated && magnitude < 2.002 * G_PI &&
        hs_name_has_word(hs_span_of_string(variable->name), "theta phi"))
        unit.degrees *= 180 / G_PI;
    return convert(variable, axis, unit.degrees, n, angles, error) ? g_steal_pointer(&angles)
                                                                   : NULL;
}
