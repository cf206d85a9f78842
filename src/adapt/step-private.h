/* Shared by the files that make steps. */
#pragma once

#include "adapt/step.h"

/* What is kept of an earlier step, to extrapolate from. */
typedef struct {
    double dofs, energy;
    double estimates[HS_N_ESTIMATORS]; /* of the error in the energy norm, or NaN */
} HsMilestone;

/* The latest first. */
typedef struct {
    int n;
    HsMilestone milestones[16];
} HsTrail;

/* The arrays are g_atomic_rc_box blocks. */
struct HsStep {
    HsSettings *settings;
    HsProblem *problem;
    HsProblem *dual_problem; /* of the first probe, once a solve has needed it */
    HsSpace *space;
    int index;
    HsStage stage;
    double *guess, *solution, *dual, *indicators[HS_N_ESTIMATORS], *probe_values;
    uint8_t *marks;
    bool marked_by_hand;
    HsStatistics statistics;
    HsTrail trail;
    const char *note;
};

/* A meshed step, to be changed before anyone sees it. */
HsStep *hs_step_new(const HsSettings *settings, const HsProblem *problem, const HsSpace *space,
                    int index);

/* Likewise, a step that shares all that `step` has up to a stage. */
HsStep *hs_step_derive(const HsStep *step, HsStage stage);

/* Gives a step the trail through the one it was refined from, if their spaces are nested. */
void hs_step_follow(HsStep *step, const HsStep *before);

/* n zeros as an array of a step. */
static inline double *hs_step_array(size_t n)
{
    return g_atomic_rc_box_alloc0(MAX(n, 1) * sizeof(double));
}

/* Takes the nullable array in place of the estimator's, and sums it up. */
void hs_step_take_indicators(HsStep *step, HsEstimatorId estimator, double *indicators);

/* Takes the array, and counts it up. The step was solved, and is now marked. */
void hs_step_take_marks(HsStep *step, uint8_t *marks);

/* Adds the time since `began`, from g_get_monotonic_time, to the step's seconds. */
static inline HsStep *hs_step_timed(HsStep *step, gint64 began)
{
    step->statistics.seconds += (double)(g_get_monotonic_time() - began) / G_USEC_PER_SEC;
    return step;
}
