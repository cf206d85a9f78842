/* Studies as text: "xi=0.3,0.5,0.7" for what is varied, and "error=0.1" for how it is matched. */
#pragma once

#include "adapt/study.h"
#include "io/run/options.h"

#define HS_MAX_VALUES 6

/* A study with a planned run for each value. Values that hold commas are set apart by semicolons.
 * Each is applied, after the nullable `options`, to the nullable `base`, as hs_options_change does.
 */
HsStudy *hs_variation_plan(const char *variation, const HsSettings *base, const HsOptions *options,
                           GPtrArray *notes, const HsProgress *progress, GError **error);

/* "error" or "size", and perhaps "=" and a level. */
bool hs_match_parse(const char *text, HsMatch *match);
char *hs_match_text(HsMatch match);
