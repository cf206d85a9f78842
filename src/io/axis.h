/* How a file counts a longitude (axis 0) or a latitude (axis 1): in what unit, and which way. */
#pragma once

#include "base/span.h"

typedef struct {
    double degrees; /* in one of the file's units; negative if it counts west or south */
    bool is_stated; /* whether the file names the unit */
} HsAxisUnit;

/* From the axis's name with its unit, or else from the file's `remarks`. `magnitude` is the largest
 * of its numbers. A unit that is not understood is refused, unless only degrees fit them. */
bool hs_axis_find_unit(int axis, const char *name, const char *remarks, double magnitude,
                       HsAxisUnit *unit, GPtrArray *notes, GError **error);

/* Such as " (radians, west positive)", and "" for plain degrees. Free with g_free. */
char *hs_axis_describe(int axis, double degrees);
