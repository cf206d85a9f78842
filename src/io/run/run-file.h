/* Saved runs, exact to the bit; docs/saved-runs.md gives the layout. The view is text that this
 * layer only carries: the options of a figure, as on a command line. */
#pragma once

#include "adapt/run.h"

#define HS_RUN_FILE_EXTENSION ".hsphere"
#define HS_RUN_FILE_VERSION 2

/* Whether the name ends in HS_RUN_FILE_EXTENSION, in either case. */
bool hs_run_file_can_write(const char *path);

/* Atomic. The run is not empty; `view` is nullable. */
bool hs_run_file_write(const char *path, const HsRun *run, const char *view,
                       const HsProgress *progress, GError **error);

/* A run that is not empty. May take seconds, since the problem is made ready. `view` is nullable,
 * and receives a string to free, empty if none was saved. Errors begin with the path. */
HsRun *hs_run_file_read(const char *path, char **view, const HsProgress *progress, GError **error);

/* As hs_run_file_read, from memory. */
HsRun *hs_run_file_parse(const void *bytes, size_t length, char **view, const HsProgress *progress,
                         GError **error);
