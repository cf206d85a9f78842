/* From the options that were given to the settings of a run. They are first collected, which checks
 * only their syntax and is instant, and then applied together, so their order does not matter. */
#pragma once

#include "adapt/run.h"
#include "hypersphere/options.h"
#include "io/run/settings-table.h"

struct HsOptions {
    GPtrArray *words;      /* as they were given */
    HsSettings *asked;     /* blank settings with the words applied, and no file read */
    GPtrArray *mesh_notes; /* nullable: on the mending of a program's mesh */
};

/* A new group for a GOptionContext or GApplication to take. `options` outlives the parsing. */
GOptionGroup *hs_options_group(HsOptions *options, HsOptionsGroup group);

bool hs_options_is_empty(const HsOptions *options);

/* Valid settings: the defaults with the options applied. Reads the files of --data and --mesh,
 * which may take seconds; what their readers have to say goes as sentences (freed by the array) to
 * the nullable `notes`. */
HsSettings *hs_options_settings(const HsOptions *options, GPtrArray *notes,
                                const HsProgress *progress, GError **error);

/* The same, from the nullable `base` in place of the defaults. */
HsSettings *hs_options_change(const HsOptions *options, const HsSettings *base, GPtrArray *notes,
                              const HsProgress *progress, GError **error);

/* Puts the last step of a run under its settings with the options applied. --steps then counts from
 * that step, and any stopping rule given replaces all the old ones. On failure the run is as it
 * was. */
bool hs_options_resume(const HsOptions *options, HsRun *run, GPtrArray *notes,
                       const HsProgress *progress, GError **error);
