/* One numeric variable of a netCDF file, unpacked by the CF conventions. */
#pragma once

#include <stdbool.h>

#include "io/data/netcdf-library.h"

#define HS_NETCDF_MAX_RANK 8

typedef struct {
    const HsNetcdf *nc;
    int file, id;
    char name[NC_MAX_NAME + 1];
    nc_type type;
    int rank;
    int dimensions[HS_NETCDF_MAX_RANK];
    size_t lengths[HS_NETCDF_MAX_RANK];
} HsVariable;

/* False for one that is not numeric, or has too many dimensions. */
bool hs_variable_inquire(const HsNetcdf *nc, int file, int id, HsVariable *variable);

/* An attribute of a variable or of NC_GLOBAL as UTF-8, or "". Free with g_free. */
char *hs_variable_text(const HsVariable *variable, int id, const char *attribute);

/* Reads a block in the file's order, scaled and offset, with NaN for what is missing. */
bool hs_variable_read(const HsVariable *variable, const size_t *start, const size_t *count,
                      double *values, GError **error);

/* Refuses the file for a status of the library's. */
bool hs_netcdf_refuse(const HsNetcdf *nc, int status, GError **error);
