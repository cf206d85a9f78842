/* Entries such as "radius = 1738 km" among a file's remarks: the comments of a table, the header of
 * an ICGEM file or the attributes of a netCDF one, a line each. Keys are regular expressions. */
#pragma once

#include "io/label.h"

/* The rest of the line after the last such key, or NULL. Free with g_free. */
char *hs_remarks_text(const char *remarks, const char *keys);

typedef struct {
    double number; /* NaN if there is no such entry */
    HsStatedUnit unit;
} HsStatedNumber;

/* The last such entry that is a number, with any unit that follows it or its key. */
HsStatedNumber hs_remarks_number(const char *remarks, const char *keys);
