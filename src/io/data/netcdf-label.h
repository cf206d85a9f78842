/* What a netCDF file says in words. Free each with g_free. */
#pragma once

#include "io/data/netcdf-variable.h"

/* Its long and standard names. */
char *hs_variable_description(const HsVariable *variable);

/* Its unit, or "". */
char *hs_variable_unit(const HsVariable *variable);

/* "name (unit)", or the name alone. */
char *hs_variable_label(const HsVariable *variable);

/* The attributes of the file and then of the variable that bear on its values, as remarks. */
char *hs_variable_remarks(const HsVariable *variable);
