/* The coastlines for the shaders, by cells of longitude and latitude, row by row from the south-
 * west. Words c and c + 1 bound the words of the segments in or near cell c. A segment is two
 * points, each with its longitude in the low half and its latitude in the high, in 1/100 degree. */
#pragma once

#include <glib.h>

/* Borrowed. */
GBytes *hs_coast_table(void);
