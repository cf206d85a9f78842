/* A run: the history of its steps, each at the latest stage that it has reached. */
#pragma once

#include "adapt/step.h"

/* Not thread-safe; a copy is cheap, since it shares the steps. */
typedef struct HsRun HsRun;

HsRun *hs_run_new_empty(void);
HsRun *hs_run_copy(const HsRun *run);
void hs_run_free(HsRun *run);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsRun, hs_run_free)

int hs_run_length(const HsRun *run);

/* Borrowed. `index` is below the length. */
const HsStep *hs_run_step(const HsRun *run, int index);

/* Borrowed; NULL in an empty run. */
const HsStep *hs_run_last(const HsRun *run);

/* Likewise. Only the last step of a run can be unsolved. */
const HsStep *hs_run_last_solved(const HsRun *run);

/* Puts a step at its own index, which is at most the length, and drops the steps after it. */
void hs_run_put(HsRun *run, const HsStep *step);

/* Goes on to the next solved step, and marks it unless it is the last. The run is not empty. On
 * failure it stays as it was. */
bool hs_run_cycle(HsRun *run, const HsProgress *progress, GError **error);

/* Whether the last step is solved and hs_step_is_last. */
bool hs_run_is_finished(const HsRun *run);

/* Whether a step has another problem, space, strategy, marking rule or Sobolev index than the step
 * before, so that the two lie on different curves. A break begins a new stretch of the run. */
bool hs_run_breaks_at(const HsRun *run, int index);

/* The slope of log(level) against log(size) over the later of n points. NaN with too few. */
double hs_fitted_rate(int n, const double *sizes, const double *levels);

/* The unknowns at which the run reaches an error (without one, an estimate), interpolated on
 * logarithmic axes within a stretch. NaN if it does not get there. */
double hs_run_dofs_for(const HsRun *run, double error);
