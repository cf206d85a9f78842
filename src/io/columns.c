#include "io/columns.h"

#include "io/angle.h"
#include "io/axis.h"
#include "io/input.h"
#include "io/label.h"
#include "io/names.h"

/* True of a ball of points about any centre, whereas longitudes span twice what latitudes do. */
static bool span_alike(const HsTable *table, const int axes[3])
{
    double least = INFINITY, most = 0;
    for (int i = 0; i < 3; i++) {
        const double span = table->columns[axes[i]].high - table->columns[axes[i]].low;
        least = fmin(least, span);
        most = fmax(most, span);
    }
    return most < 1.25 * least;
}

static bool are_cartesian(const HsTable *table, const int axes[3], bool valued)
{
    return hs_columns_lie_on_sphere(table, axes) || (!valued && span_alike(table, axes));
}

static double magnitude(const HsColumn *column)
{
    return fmax(-column->low, column->high);
}

static bool span_a_sphere_in_radians(const HsTable *table, const HsColumns *columns)
{
    const HsColumn *lon = &table->columns[columns->axes[0]];
    const HsColumn *lat = &table->columns[columns->axes[1]];
    const double slack = 1.001;
    return magnitude(lon) <= 2 * G_PI * slack && lon->high - lon->low > G_PI &&
           magnitude(lat) <= (columns->colatitude ? G_PI : G_PI / 2) * slack;
}

static int find_role(const HsTable *table, GStrv names, HsRole role)
{
    for (int i = 0; names && i < table->n_columns; i++)
        if (hs_name_role(hs_span_of_string(names[i])) == role)
            return i;
    return -1;
}

static bool name_angles(const HsTable *table, GStrv names, HsColumns *columns)
{
    int lon = find_role(table, names, HS_ROLE_LONGITUDE);
    int lat = find_role(table, names, HS_ROLE_LATITUDE);
    const int colat = lat < 0 ? find_role(table, names, HS_ROLE_COLATITUDE) : -1;
    const int phi = find_role(table, names, HS_ROLE_PHI);
    if (colat >= 0) {
        lat = colat;
        lon = lon < 0 ? phi : lon;
    } else if (lat < 0) {
        lat = phi;
    }
    *columns = (HsColumns){.n_axes = 2, .axes = {lon, lat}, .colatitude = colat >= 0};
    return lon >= 0 && lat >= 0;
}

/* In the tables of GMT and GDAL, x and y are the longitude and latitude, and z is the value. */
static bool name_axes(const HsTable *table, GStrv names, int n_filled, bool valued,
                      HsColumns *columns)
{
    *columns = (HsColumns){.n_axes = 3};
    for (int i = 0; i < 3; i++)
        columns->axes[i] = find_role(table, names, HS_ROLE_X + i);
    if (columns->axes[0] < 0 || columns->axes[1] < 0)
        return false;
    if (columns->axes[2] < 0 ||
        ((n_filled == 3 || !valued) && !are_cartesian(table, columns->axes, valued)))
        columns->n_axes = 2;
    return true;
}

static bool refuse_width(const HsTable *table, int n_filled, bool valued, GError **error)
{
    const char *example = valued ? "lon,lat,height,value" : "id,x,y,z";
    if (n_filled == 4)
        return hs_input_refuse(error,
                               "the 4 columns of numbers are not x, y, z on a sphere and a "
                               "value; name each in a header such as “%s”",
                               example);
    const char *hint = ", or put semicolons between numbers with decimal commas";
    return hs_input_refuse(error,
                           "the rows have %d column%s of numbers, and no header names each; "
                           "add one such as “%s”%s",
                           n_filled, hs_input_plural(n_filled), example,
                           table->separator == ',' && n_filled > 4 ? hint : "");
}

/* Without names, 30S is a latitude wherever it stands. */
static bool go_by_hemispheres(const HsTable *table, HsColumns *columns)
{
    *columns = (HsColumns){.n_axes = 2, .axes = {-1, -1}};
    for (int i = table->n_columns - 1; i >= 0; i--) {
        const int axis = hs_hemisphere_axis(table->columns[i].hemisphere);
        if (axis >= 0)
            columns->axes[axis] = table->columns[i].n_numbers > 0 ? i : i - 1;
    }
    return columns->axes[0] >= 0 && columns->axes[1] >= 0 && columns->axes[0] != columns->axes[1];
}

static bool go_by_order(const HsTable *table, const int *filled, int n_filled, bool valued,
                        HsColumns *columns, GError **error)
{
    const bool cartesian = n_filled >= 3 && are_cartesian(table, filled, valued);
    if (n_filled < 2 || n_filled > (cartesian ? 4 : 3))
        return refuse_width(table, n_filled, valued, error);
    *columns = (HsColumns){.n_axes = cartesian ? 3 : 2};
    for (int i = 0; i < columns->n_axes; i++)
        columns->axes[i] = filled[i];
    if (!cartesian && hs_place_is_latitude(magnitude(&table->columns[filled[0]])) &&
        !hs_place_is_latitude(magnitude(&table->columns[filled[1]])))
        return hs_input_refuse(error,
                               "column %d goes beyond ±90°, so it is no latitude; if the latitude "
                               "comes first, say so in a header such as “lat,lon%s”",
                               filled[1] + 1, valued ? ",value" : "");
    return true;
}

/* Whether a column holds the minutes or seconds of the angle before it: "lat_m", or "min" alone.
 * "lat_min" before "lat_max" does not. */
static bool is_part(const HsTable *table, GStrv names, int column, const char *words)
{
    if (!names || column >= table->n_columns || magnitude(&table->columns[column]) > 60)
        return false;
    const HsSpan name = hs_span_of_string(names[column]);
    return hs_name_has_word(name, words) &&
           (hs_name_role(name) <= HS_ROLE_COLATITUDE ||
            hs_label_matches(names[column], "^\\W*(arc)?(min|sec)[a-z]*\\W*\\d?$")) &&
           !(names[column + 1] && hs_name_has_word(hs_span_of_string(names[column + 1]), "max"));
}

static void find_parts(const HsTable *table, GStrv names, int axis, HsColumns *columns)
{
    int next = columns->axes[axis] + 1;
    if (!table->columns[next - 1].has_fraction && next != columns->axes[1 - axis] &&
        is_part(table, names, next, "m min mins minute minutes arcmin")) {
        columns->minutes[axis] = next++;
        if (is_part(table, names, next, "s sec secs second seconds arcsec"))
            columns->seconds[axis] = next++;
    }
    if (next < table->n_columns && table->columns[next].n_numbers == 0 &&
        hs_hemisphere_axis(table->columns[next].hemisphere) == axis)
        columns->hemispheres[axis] = next;
}

static bool find_unit(const HsTable *table, const HsHeader *header, int axis, HsColumns *columns,
                      GPtrArray *notes, GError **error)
{
    const HsColumn *column = &table->columns[columns->axes[axis]];
    const char *name = hs_header_name(header, columns->axes[axis]);
    if (hs_hemisphere_axis(column->hemisphere) == 1 - axis && column->angle.line)
        return hs_input_refuse(error, "line %zu, column %d: “%s” is no %s", column->angle.line,
                               columns->axes[axis] + 1, hs_span_excerpt(column->angle.text).text,
                               axis == 0 ? "longitude" : "latitude");
    /* What a cell says of itself comes first. */
    columns->unit[axis] = 1;
    if (column->hemisphere || columns->hemispheres[axis])
        return true;
    HsAxisUnit unit;
    if (!hs_axis_find_unit(axis, name, header->remarks, magnitude(column), &unit, notes, error))
        return false;
    columns->unit[axis] = column->angle.line ? copysign(1, unit.degrees) : unit.degrees;
    if (unit.is_stated || column->angle.line || !span_a_sphere_in_radians(table, columns))
        return true;
    /* As in formulas, theta and phi are in radians if nothing speaks against it. */
    columns->unit[axis] *= 180 / G_PI;
    return hs_name_has_word(hs_span_of_string(name), "theta phi θ φ ϕ") ||
           hs_input_refuse(error, "the angles may be degrees or radians; say which in a header "
                                  "such as “lon (rad),lat (rad),value”");
}

/* Mathematicians and physicists give the names theta and phi to opposite angles. */
static bool check_colatitude(const HsTable *table, const HsHeader *header, const HsColumns *columns,
                             GError **error)
{
    const HsColumn *column = &table->columns[columns->axes[1]];
    const HsSpan name = hs_span_of_string(hs_header_name(header, columns->axes[1]));
    const double unit = columns->unit[1];
    const bool wraps = column->high - column->low > G_PI * 1.001 && magnitude(column) < 7;
    if (!columns->colatitude || !hs_name_has_word(name, "theta θ") ||
        (hs_place_is_latitude(90 - unit * column->low) &&
         hs_place_is_latitude(90 - unit * column->high) &&
         !(wraps && magnitude(&table->columns[columns->axes[0]]) < 7)))
        return true;
    return hs_input_refuse(error,
                           "“%s” leaves the range of a colatitude, 0 to π or 180°, so it may be "
                           "the longitude or latitude; name the angles lon and lat or colat, with "
                           "(rad) or (deg)",
                           hs_span_excerpt(name).text);
}

/* What the i-th of the columns in use holds. */
static const char *meaning(const HsColumns *columns, int i)
{
    if (i == columns->n_axes)
        return "values";
    if (columns->n_axes == 3)
        return i == 0 ? "x" : i == 1 ? "y" : "z";
    return i == 0 ? "longitude" : columns->colatitude ? "colatitude" : "latitude";
}

static void describe_column(const HsHeader *header, const HsColumns *columns, int i, GString *text)
{
    const bool is_axis = i < columns->n_axes, is_angle = is_axis && columns->n_axes == 2;
    const int column = is_axis ? columns->axes[i] : columns->value;
    g_autofree char *unit = hs_axis_describe(i, is_angle ? columns->unit[i] : 1);
    g_string_append_printf(text, i == 0 ? "%s%s in column %d" : ", %s%s in %d", meaning(columns, i),
                           unit, column + 1);
    if (is_angle && columns->minutes[i])
        g_string_append(text, columns->seconds[i] ? " with its minutes and seconds"
                                                  : " with its minutes");
    const HsSpan name = hs_span_of_string(hs_header_name(header, column));
    if (!is_axis && !hs_span_is_empty(name))
        g_string_append_printf(text, " (“%s”)", hs_span_excerpt(name).text);
}

void hs_columns_describe(const HsTable *table, const HsHeader *header, const HsColumns *columns,
                         GPtrArray *notes)
{
    g_autoptr(GString) text = g_string_new(NULL);
    bool decimal_commas = false;
    for (int i = 0; i < columns->n_axes + (columns->value >= 0); i++) {
        describe_column(header, columns, i, text);
        const int column = i < columns->n_axes ? columns->axes[i] : columns->value;
        decimal_commas |= table->columns[column].comma.line > 0;
    }
    hs_input_note(notes, "A table with %s, %s between its columns%s: %s.",
                  header->names ? "a header" : "no header", hs_table_separator_name(table),
                  decimal_commas ? " and decimal commas" : "", text->str);
    if (columns->n_axes == 3 && columns->value >= 0 &&
        !hs_columns_lie_on_sphere(table, columns->axes))
        hs_input_note(notes, "The points x, y, z lie on no sphere around the origin; only their "
                             "directions are used.");
    hs_table_note_skipped(table, notes);
}

/* The columns of numbers. A time like 12:30 or a station like S1 is none, if there are enough. */
static int list_filled(const HsTable *table, int filled[HS_MAX_COLUMNS])
{
    int n_plain = 0, n_filled = 0;
    for (int i = 0; i < table->n_columns; i++)
        n_plain += table->columns[i].n_numbers > 0 && !table->columns[i].angle.line;
    for (int i = 0; i < table->n_columns; i++)
        if (table->columns[i].n_numbers > 0 && (n_plain < 3 || !table->columns[i].angle.line))
            filled[n_filled++] = i;
    return n_filled;
}

static bool find_axes(const HsTable *table, GStrv names, bool valued, HsColumns *columns,
                      GError **error)
{
    int filled[HS_MAX_COLUMNS] = {0};
    const int n_filled = list_filled(table, filled);
    HsColumns angles;
    if (name_angles(table, names, &angles)) {
        *columns = angles;
        return true;
    }
    if (name_axes(table, names, n_filled, valued, columns) || go_by_hemispheres(table, columns))
        return true;
    if (!go_by_order(table, filled, n_filled, valued, columns, error))
        return false;
    for (int i = 0; i < 2; i++)
        if (angles.axes[i] >= 0 && angles.axes[i] != columns->axes[i])
            return hs_input_refuse(error, "the header has “%s”, but names no %s",
                                   hs_span_excerpt(hs_span_of_string(names[angles.axes[i]])).text,
                                   i == 0 ? "latitude" : "longitude");
    return true;
}

bool hs_columns_find_place(const HsTable *table, const HsHeader *header, bool valued,
                           HsColumns *columns, GPtrArray *notes, GError **error)
{
    if (!find_axes(table, header->names, valued, columns, error))
        return false;
    columns->value = -1;
    if (columns->n_axes == 3)
        return true;
    for (int axis = 0; axis < 2; axis++) {
        find_parts(table, header->names, axis, columns);
        if (!find_unit(table, header, axis, columns, notes, error))
            return false;
    }
    return check_colatitude(table, header, columns, error);
}

bool hs_columns_find(const HsTable *table, HsColumns *columns, GPtrArray *notes, GError **error)
{
    g_auto(HsHeader) header = hs_header_find(table);
    if (!hs_columns_find_place(table, &header, false, columns, notes, error) ||
        !hs_columns_check(table, columns, error))
        return false;
    hs_columns_describe(table, &header, columns, notes);
    return true;
}
