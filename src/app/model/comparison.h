/* Three runs on one problem, computed side by side, and the step at which each reaches the same
 * error. Emits "changed" and "notice" as a session does. */
#pragma once

#include "adapt/run.h"
#include "app/model/worker.h"

#define HS_N_COMPARED 3

typedef enum {
    HS_COMPARE_STRATEGIES, /* uniform, residual and hierarchical */
    HS_COMPARE_DEGREES,    /* 1, 2, and that of the settings or at least 3 */
} HsCompareKind;

#define HS_TYPE_COMPARISON (hs_comparison_get_type())
G_DECLARE_FINAL_TYPE(HsComparison, hs_comparison, HS, COMPARISON, GObject)

/* Starts at once; each run goes on to the limits of the settings. */
HsComparison *hs_comparison_new(const HsSettings *settings, HsCompareKind kind);

/* Whether a new one would compute the same runs. */
bool hs_comparison_is_of(HsComparison *self, const HsSettings *settings, HsCompareKind kind);

/* Borrowed. A run may still be empty, and then its step is NULL. */
const HsRun *hs_comparison_get_run(HsComparison *self, int which);
const char *hs_comparison_get_title(HsComparison *self, int which);

/* The first step that is as good as the chosen one, or failing that the last. */
const HsStep *hs_comparison_get_step(HsComparison *self, int which);

/* Whether that step is as good as the chosen one. */
bool hs_comparison_has_reached(HsComparison *self, int which);

/* The step that sets the error to reach: until one is chosen, the last of run 0. Nullable. */
const HsStep *hs_comparison_get_chosen(HsComparison *self);
int hs_comparison_get_chosen_run(HsComparison *self);
void hs_comparison_choose(HsComparison *self, int which, int index);

/* Cancelling keeps the steps that are finished, and resuming goes on from them. */
void hs_comparison_cancel(HsComparison *self);
void hs_comparison_resume(HsComparison *self);

/* The time spent on runs that are not saved, the step under way included. */
double hs_comparison_get_unsaved_seconds(HsComparison *self);

/* Takes note, if the run is one of its own and has not grown since. */
void hs_comparison_set_saved(HsComparison *self, const HsRun *run);

/* Borrowed, for its progress. */
HsWorker *hs_comparison_get_worker(HsComparison *self);
