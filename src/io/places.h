/* Where on the sphere the rows of a table lie. */
#pragma once

#include "base/vec3.h"
#include "io/table.h"

typedef struct {
    int n_axes;     /* 2 for longitude and latitude, 3 for x, y and z */
    int axes[3];    /* their columns, in that order */
    double unit[2]; /* of each angle, in degrees; negative if it counts west or south */
    /* The columns of each angle's minutes, seconds and hemisphere, or 0: they follow its own. */
    int minutes[2], seconds[2], hemispheres[2];
    bool colatitude;
    int value; /* the column, or −1 */
} HsColumns;

/* Whether the column is one of those that give the place. */
bool hs_columns_give_place(const HsColumns *columns, int column);

/* Refuses columns that are not all numbers, and angles out of range. */
bool hs_columns_check(const HsTable *table, const HsColumns *columns, GError **error);

/* A row's x, y and z as they stand, or the unit vector of its angles. False if one is missing. */
bool hs_columns_point(const HsTable *table, const HsColumns *columns, size_t row, HsVec3 *point);

/* A row's unit vector. False if a coordinate is missing, or the point is the centre. */
bool hs_columns_place(const HsTable *table, const HsColumns *columns, size_t row, HsVec3 *place);

/* Whether three columns, taken as x, y and z, lie on a sphere and all around its centre. */
bool hs_columns_lie_on_sphere(const HsTable *table, const int axes[3]);

/* Whether angles in degrees are in range, with room for single precision and for an overlap. */
bool hs_place_is_longitude(double lon);
bool hs_place_is_latitude(double lat);

/* Gives the same bits for either range of longitude, and for every longitude at a pole. */
HsVec3 hs_place_from_lon_lat(double lon, double lat);
