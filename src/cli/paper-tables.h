/* The paper's experiments as text: its tables, and the summary beside its printed figures. */
#pragma once

#include "adapt/run.h"
#include "cli/published.h"
#include "io/run/history.h"

/* One problem under each strategy. */
typedef struct {
    int problem;
    const char *name;
    HsRun *runs[HS_PAPER_STRATEGIES];
} HsExperiment;

/* The first step of a run that is as accurate as the finest uniform mesh, or else its last. */
const HsStep *hs_experiment_match(const HsExperiment *experiment, HsStrategy strategy);

/* LaTeX: the relative error or the seconds against the unknowns, with the strategies side by side.
 * Free with g_free. */
char *hs_experiment_table(const HsExperiment *experiment, HsHistoryColumn column);

/* Markdown that is aligned as plain text too. Free with g_free. */
char *hs_experiment_summary(const HsExperiment experiments[HS_PAPER_PROBLEMS]);
