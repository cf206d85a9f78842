/* What a valid problem says that is probably not meant. */
#pragma once

#include "base/progress.h"
#include "problem/spec.h"

/* A sentence if the spec's exact solution is certainly none. NULL if it is one, if that cannot be
 * told, or once cancelled. Takes up to a second. Free with g_free. */
char *hs_problem_spec_check_exact(const HsProblemSpec *spec, const HsProgress *progress);

/* Adds that and the warnings of the formulas to `notes`, which frees them. */
void hs_problem_spec_warn(const HsProblemSpec *spec, GPtrArray *notes, const HsProgress *progress);
