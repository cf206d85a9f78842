/* What solve and compare are asked to do. */
#pragma once

#include "cli/outputs.h"
#include "io/run/options.h"

typedef struct {
    HsOptions *options;
    HsOutputs outputs;
    char *csv, *resume;
    HsStudy *resumed; /* what that file holds */

    bool compares; /* set by the caller; the rest is then read too */
    char *variation, *match;
    GStrv added;
} HsRequest;

void hs_request_clear(HsRequest *request);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsRequest, hs_request_clear)

/* Parses the arguments, tries the outputs and opens the run to resume. False if the command is
 * over, with `status`. */
bool hs_request_read(HsRequest *request, char **arguments, int *status);

/* NULL if the CSV goes to standard output or nowhere. */
static inline const char *hs_request_csv_file(const HsRequest *request)
{
    return g_strcmp0(request->csv, "-") == 0 ? NULL : request->csv;
}

static inline bool hs_request_has_files(const HsRequest *request)
{
    return request->outputs.paths || hs_request_csv_file(request);
}

/* Fails with HS_ERROR_USAGE if an output would replace a file that the run is made from. */
bool hs_request_check_inputs(const HsRequest *request, const HsSettings *settings, GError **error);

/* Writes every file, and returns the exit status. */
int hs_request_write(const HsRequest *request, const HsStudy *study, const HsProgress *progress);
