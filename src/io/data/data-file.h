/* Sampled data and gravity models. Errors begin with the path. */
#pragma once

#include "base/progress.h"
#include "problem/spec.h"

/* What the user says of a file. All zero leaves everything to the file. */
typedef struct {
    const char *variable; /* nullable: the column or netCDF variable that holds the values */
    bool has_kind;        /* whether `kind` overrules what the file says of its values */
    HsDataKind kind;
    GPtrArray *variables; /* nullable: gets the names to choose from, even of a refused file */
} HsDataRequest;

/* Reads a table, an ICGEM grid or model, or a netCDF grid. On success `spec` is replaced, all but
 * its ω, and its data kind is the likeliest one; on failure it is untouched. What was understood,
 * skipped or missing goes as sentences (freed by the array) to the nullable `notes`. The
 * `request` is nullable too. */
bool hs_data_file_read(const char *path, const HsDataRequest *request, HsProblemSpec *spec,
                       GPtrArray *notes, const HsProgress *progress, GError **error);

/* The same from a file's contents, with no path in `spec` or in the error. */
bool hs_data_file_parse(GBytes *bytes, const HsDataRequest *request, HsProblemSpec *spec,
                        GPtrArray *notes, const HsProgress *progress, GError **error);
