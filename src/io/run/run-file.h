/* Saved runs and studies, exact to the bit; docs/saved-runs.md gives the layout. The view is text
 * that this layer only carries: the options of a figure, as on a command line. */
#pragma once

#include "adapt/study.h"

#define HS_RUN_FILE_EXTENSION ".hsphere"
#define HS_RUN_FILE_VERSION 2

/* Whether the name ends in HS_RUN_FILE_EXTENSION, in either case. */
bool hs_run_file_can_write(const char *path);

/* Atomic. The run is not empty; `view` is nullable. */
bool hs_run_file_write(const char *path, const HsRun *run, const char *view,
                       const HsProgress *progress, GError **error);

/* The same for a study, less its empty runs. One of a single run is saved as that run. */
bool hs_study_file_write(const char *path, const HsStudy *study, const char *view,
                         const HsProgress *progress, GError **error);

/* A study, or a run as a study of one under the name of its file. No run is empty. May take
 * seconds, since the problems are made ready. `view` is nullable, and receives a string to free,
 * empty if none was saved. Errors begin with the path. */
HsStudy *hs_study_file_read(const char *path, char **view, const HsProgress *progress,
                            GError **error);

/* As that, from memory. */
HsStudy *hs_study_file_parse(const void *bytes, size_t length, const char *name, char **view,
                             const HsProgress *progress, GError **error);

/* As hs_study_file_read, but refuses a study of several runs. */
HsRun *hs_run_file_read(const char *path, char **view, const HsProgress *progress, GError **error);
