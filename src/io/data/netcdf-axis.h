/* The longitude (axis 0) and the latitude (axis 1) of a netCDF file. */
#pragma once

#include "io/data/netcdf-variable.h"

/* Among an array of HsVariable. The second may be a colatitude. */
bool hs_netcdf_find_axes(const GArray *variables, HsVariable axes[2], GError **error);

/* In degrees east or north. Free with g_free. */
double *hs_netcdf_read_axis(const HsVariable *variable, int axis, const char *remarks,
                            GPtrArray *notes, GError **error);
