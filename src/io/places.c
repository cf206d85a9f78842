#include "io/places.h"

#include "base/number.h"
#include "io/input.h"

/* The spread of radii that still counts as one sphere; the Earth's is 0.3%. */
#define RADIUS_SPREAD 1.05

bool hs_place_is_longitude(double lon)
{
    return fabs(lon) <= 720;
}

bool hs_place_is_latitude(double lat)
{
    return fabs(lat) <= 90.001;
}

HsVec3 hs_place_from_lon_lat(double lon, double lat)
{
    if (fabs(lat) >= 90)
        return (HsVec3){0, 0, copysign(1, lat)};
    /* 278.231 − 360 and −81.769 differ in their last bits, until they are rounded. */
    const double steps_per_degree = 1e12;
    lon = nearbyint((lon - 360 * ceil(lon / 360 - 0.5)) * steps_per_degree) / steps_per_degree;
    return hs_vec3_from_lon_lat(lon + 0.0, lat + 0.0);
}

bool hs_columns_give_place(const HsColumns *columns, int column)
{
    for (int i = 0; i < columns->n_axes; i++)
        if (column == columns->axes[i])
            return true;
    for (int i = 0; column > 0 && i < 2; i++)
        if (column == columns->minutes[i] || column == columns->seconds[i] ||
            column == columns->hemispheres[i])
            return true;
    return false;
}

/* The longitude (axis 0) or the latitude, in degrees. A sign on any part of it, even on a zero, is
 * that of the whole. */
static double angle_at(const HsTable *table, const HsColumns *columns, size_t row, int axis)
{
    double angle = hs_table_cell(table, row, columns->axes[axis]);
    const int parts[] = {columns->minutes[axis], columns->seconds[axis]};
    for (int i = 0; i < 2 && parts[i]; i++) {
        const double part = hs_table_cell(table, row, parts[i]) / (i == 0 ? 60 : 3600);
        angle = copysign(fabs(angle) + fabs(part), part < 0 ? -1 : angle);
    }
    if (columns->hemispheres[axis])
        angle = fabs(angle) * hs_table_cell(table, row, columns->hemispheres[axis]);
    angle *= columns->unit[axis];
    return axis == 1 && columns->colatitude ? 90 - angle : angle;
}

static HsVec3 point_at(const HsTable *table, const int axes[3], size_t row)
{
    return (HsVec3){hs_table_cell(table, row, axes[0]), hs_table_cell(table, row, axes[1]),
                    hs_table_cell(table, row, axes[2])};
}

static double length(HsVec3 point)
{
    return hypot(hypot(point.x, point.y), point.z);
}

bool hs_columns_point(const HsTable *table, const HsColumns *columns, size_t row, HsVec3 *point)
{
    if (columns->n_axes == 3) {
        *point = point_at(table, columns->axes, row);
        return !isnan(point->x) && !isnan(point->y) && !isnan(point->z);
    }
    const double lon = angle_at(table, columns, row, 0), lat = angle_at(table, columns, row, 1);
    *point = hs_place_from_lon_lat(lon, lat);
    return !isnan(lon) && !isnan(lat);
}

bool hs_columns_place(const HsTable *table, const HsColumns *columns, size_t row, HsVec3 *place)
{
    if (!hs_columns_point(table, columns, row, place))
        return false;
    if (columns->n_axes == 2)
        return true;
    const double r = length(*place);
    *place = (HsVec3){place->x / r, place->y / r, place->z / r};
    return isnormal(r);
}

bool hs_columns_lie_on_sphere(const HsTable *table, const int axes[3])
{
    for (int i = 0; i < 3; i++)
        if (!(table->columns[axes[i]].low < 0 && table->columns[axes[i]].high > 0))
            return false;
    double low = INFINITY, high = 0;
    for (size_t row = 0; row < table->n_rows; row++) {
        const double r = length(point_at(table, axes, row));
        low = fmin(low, r);
        high = fmax(high, r);
    }
    return high <= RADIUS_SPREAD * low;
}

bool hs_columns_check(const HsTable *table, const HsColumns *columns, GError **error)
{
    int used[4] = {columns->axes[0], columns->axes[1], columns->axes[2]};
    used[columns->n_axes] = columns->value;
    const int n_angles = columns->n_axes == 2 ? 2 : 0;
    if (!hs_table_check_numbers(table, used, columns->n_axes + (columns->value >= 0), n_angles,
                                error))
        return false;
    for (size_t row = 0; row < table->n_rows; row++) {
        for (int axis = 0; axis < n_angles; axis++) {
            const double angle = angle_at(table, columns, row, axis);
            if (isnan(angle) || (axis == 0 ? hs_place_is_longitude : hs_place_is_latitude)(angle))
                continue;
            return hs_input_refuse(error, "line %u, column %d: a %s of %s° is out of range",
                                   table->lines[row], columns->axes[axis] + 1,
                                   axis == 0 ? "longitude" : "latitude",
                                   hs_number_text(angle, 7).text);
        }
    }
    return true;
}
