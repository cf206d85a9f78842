/* A look at a classic netCDF file before the library has it, which believes every count in a
 * header: it allocates by them, and copies names of any length into buffers of a fixed one. */
#pragma once

#include "base/span.h"

/* Refuses a header that claims more than the file holds, be it of names, attributes or data. */
bool hs_netcdf_classic_check(HsSpan data, size_t *header_bytes, GError **error);
