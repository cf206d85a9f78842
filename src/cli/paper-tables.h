/* The paper's experiments as text: its tables, and the summary beside its printed figures. */
#pragma once

#include "adapt/study.h"
#include "cli/published.h"
#include "io/run/history.h"

/* One problem under each strategy. */
typedef struct {
    int problem;
    const char *name;
    HsStudy *study; /* matched to the finest uniform mesh */
} HsExperiment;

/* LaTeX: the relative error or the seconds against the unknowns, with the strategies side by side.
 * Free with g_free. */
char *hs_experiment_table(const HsExperiment *experiment, HsHistoryColumn column);

/* Markdown that is aligned as plain text too. Free with g_free. */
char *hs_experiment_summary(const HsExperiment experiments[HS_PAPER_PROBLEMS]);
