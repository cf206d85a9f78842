/* Numbers such as −9999 that stand for a missing value. */
#pragma once

#include <glib.h>

/* Among `n` values that lie `stride` apart, turns into NaN the marker that the remarks declare and
 * the customary ones that lie far beyond all else, and warns of others that may be markers. */
void hs_markers_blank(double *values, size_t n, size_t stride, const char *remarks,
                      GPtrArray *notes);
