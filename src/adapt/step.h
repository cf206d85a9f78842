/* One step of the adaptive loop. Immutable and shared: each stage returns a new step, which shares
 * the arrays of the one it was given. */
#pragma once

#include "adapt/settings.h"
#include "hypersphere/step.h"

/* What has been done so far. */
typedef enum {
    HS_STAGE_MESHED,
    HS_STAGE_SOLVED,
    HS_STAGE_MARKED,
} HsStage;

/* What was not computed is NaN. */
typedef struct {
    double norm; /* a(u_h, u_h)^½ */
    double error, relative_error, l2_error;
    double estimates[HS_N_ESTIMATORS];
    double seconds; /* of computing, in this step and those before it */
    int iterations; /* of CG; −1 after a direct solve or none */
    int32_t n_marked;
    double marked_share; /* of the squared estimate */
} HsStatistics;

/* Reading a step. All is borrowed, and an array is NULL where it was not computed. */

const HsSettings *hs_step_settings(const HsStep *step);
const HsProblem *hs_step_problem(const HsStep *step);
const HsSpace *hs_step_space(const HsStep *step);
const HsMesh *hs_step_mesh(const HsStep *step);
int hs_step_index(const HsStep *step);
HsStage hs_step_stage(const HsStep *step);
const HsStatistics *hs_step_statistics(const HsStep *step);

/* A static sentence on what was done to the start mesh to make this step 0; or NULL. */
const char *hs_step_note(const HsStep *step);

/* At unit density; NaN unless the problem is a flow, and solved. */
double hs_step_added_mass(const HsStep *step);

/* An estimate of the energy error, from the energies of this step and those before it. NaN where
 * the true error is known, or the steps are too few, or their energies agree but for rounding. */
double hs_step_extrapolated_error(const HsStep *step);

/* As coefficients in S_d^0. The guess, which a step has while it is meshed, is the solution of the
 * step before. */
const double *hs_step_solution(const HsStep *step);
const double *hs_step_guess(const HsStep *step);

/* The dual solution z_h of the first probe, where the goal-oriented estimator was computed. */
const double *hs_step_dual(const HsStep *step);

/* hs_step_estimate over the error; NaN without one, or if the estimate is of something else. */
double hs_step_effectivity(const HsStep *step);

/* The estimator behind hs_step_indicators and hs_step_estimate. */
HsEstimatorId hs_step_estimator(const HsStep *step);
const double *hs_step_indicators_of(const HsStep *step, HsEstimatorId estimator);

/* The potential at each probe of the settings. */
const double *hs_step_probe_values(const HsStep *step);

/* 1 or 0 for each triangle. */
const uint8_t *hs_step_marks(const HsStep *step);
bool hs_step_is_marked_by_hand(const HsStep *step);

/* As hs_step_is_last, by the stopping rules of other settings. */
bool hs_step_is_last_under(const HsStep *step, const HsSettings *settings);

/* Whether two steps share their solution and indicators, as those do that differ only in marks. */
bool hs_step_shares_results(const HsStep *a, const HsStep *b);

/* The bytes of its arrays, less those in the nullable set `seen`, to which they are added. */
size_t hs_step_array_bytes(const HsStep *step, GHashTable *seen);

/* ∫ f B_i over the basis of S_d^0, as a solve takes it. Free with g_free. */
double *hs_step_integrate_load(const HsStep *step, const HsProgress *progress, GError **error);

/* What makes u_h the potential on the surface. On a body it takes a pass over the mesh. */
double hs_step_offset(const HsStep *step);

/* The potential of a solved step at n multiples of ρ in n directions; NaN where the radius is. */
bool hs_step_potentials(const HsStep *step, size_t n, const HsVec3 *directions, const double *radii,
                        double *values, const HsProgress *progress, GError **error);

/* Making steps. The caller owns each. */

/* Step 0, meshed. Validates the settings, and refuses at once a size that cannot fit. */
HsStep *hs_step_start(const HsSettings *settings, const HsProgress *progress, GError **error);

/* Solves, and computes the error, the estimators and the probes that the settings ask for. */
HsStep *hs_step_solve(const HsStep *step, const HsProgress *progress, GError **error);

/* The same, without leaving out what lies far below the error: for those who get the matrix too. */
HsStep *hs_step_solve_to_all_digits(const HsStep *step, const HsProgress *progress, GError **error);

/* A solved or marked step once more, with an estimator that it lacks. It keeps its marks. */
HsStep *hs_step_with_estimator(const HsStep *step, HsEstimatorId estimator,
                               const HsProgress *progress, GError **error);

/* Marks a solved or marked step by its settings. Nothing is marked if the estimate is zero. */
HsStep *hs_step_mark(const HsStep *step);

/* Marks a solved or marked step by hand. */
HsStep *hs_step_with_marks(const HsStep *step, const uint8_t *marks);

/* The next step, meshed, from one with at least one mark. */
HsStep *hs_step_refine(const HsStep *step, const HsProgress *progress, GError **error);

/* Does whichever of solve, mark and refine comes next. */
HsStep *hs_step_advance(const HsStep *step, const HsProgress *progress, GError **error);

/* The same mesh and index under other settings, at the latest stage that they leave standing: a new
 * ξ drops the marks, a new problem or degree the solution too. Another start mesh, level, screen or
 * surface gives a new step 0. Quick unless the problem, the space or the start mesh changes. */
HsStep *hs_step_with_settings(const HsStep *step, const HsSettings *settings,
                              const HsProgress *progress, GError **error);

/* The same step, of a run that had begun on the mesh of an earlier step. */
HsStep *hs_step_counted_from(const HsStep *step, const HsStep *first);

/* Results that were computed elsewhere. The arrays are nullable, and fit the space and settings;
 * without a solution there is at most a guess. Of the statistics, the estimates and the figures of
 * the marks are worked out afresh. */
typedef struct {
    const double *guess, *solution, *dual, *indicators[HS_N_ESTIMATORS], *probe_values;
    const uint8_t *marks;
    bool marked_by_hand;
    HsStatistics statistics;
} HsStepResults;

/* A step with a copy of the results, at the stage that they imply. It follows `before`, or is step
 * 0 if that is NULL. */
HsStep *hs_step_restore(const HsSettings *settings, const HsProblem *problem, const HsSpace *space,
                        const HsStep *before, const HsStepResults *results);
