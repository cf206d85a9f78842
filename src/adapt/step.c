/* Steps as values: their arrays, who shares them, and reading them. */
#include <string.h>

#include "adapt/step-private.h"

#define N_ARRAYS (5 + HS_N_ESTIMATORS)

static void list_arrays(const HsStep *step, void *arrays[N_ARRAYS])
{
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        *arrays++ = step->indicators[id];
    *arrays++ = step->guess;
    *arrays++ = step->solution;
    *arrays++ = step->dual;
    *arrays++ = step->probe_values;
    *arrays = step->marks;
}

HsStep *hs_step_new(const HsSettings *settings, const HsProblem *problem, const HsSpace *space,
                    int index)
{
    HsStep *step = g_atomic_rc_box_new(HsStep);
    *step = (HsStep){.settings = hs_settings_ref(settings),
                     .problem = hs_problem_ref(problem),
                     .space = hs_space_ref(space),
                     .index = index,
                     .stage = HS_STAGE_MESHED,
                     .statistics = {.norm = NAN,
                                    .error = NAN,
                                    .relative_error = NAN,
                                    .l2_error = NAN,
                                    .iterations = -1,
                                    .marked_share = NAN}};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        step->statistics.estimates[id] = NAN;
    return step;
}

HsStep *hs_step_ref(const HsStep *step)
{
    g_return_val_if_fail(step, NULL);
    return g_atomic_rc_box_acquire((HsStep *)step);
}

static void clear_step(void *data)
{
    HsStep *step = data;
    void *arrays[N_ARRAYS];
    list_arrays(step, arrays);
    for (int i = 0; i < N_ARRAYS; i++)
        g_clear_pointer(&arrays[i], g_atomic_rc_box_release);
    hs_settings_unref(step->settings);
    hs_problem_unref(step->problem);
    hs_problem_unref(step->dual_problem);
    hs_space_unref(step->space);
}

void hs_step_unref(HsStep *step)
{
    if (step)
        g_atomic_rc_box_release_full(step, clear_step);
}

static void *share(void *array)
{
    return array ? g_atomic_rc_box_acquire(array) : NULL;
}

static void take_solve_statistics(HsStep *step, const HsStatistics *statistics)
{
    step->stage = HS_STAGE_SOLVED;
    step->statistics = *statistics;
    step->statistics.n_marked = 0;
    step->statistics.marked_share = NAN;
}

HsStep *hs_step_derive(const HsStep *step, HsStage stage)
{
    HsStep *copy = hs_step_new(step->settings, step->problem, step->space, step->index);
    copy->statistics.seconds = step->statistics.seconds;
    copy->trail = step->trail;
    copy->note = step->note;
    copy->dual_problem = step->dual_problem ? hs_problem_ref(step->dual_problem) : NULL;
    if (MIN(stage, step->stage) == HS_STAGE_MESHED) {
        copy->guess = share(step->solution ? step->solution : step->guess);
        return copy;
    }
    take_solve_statistics(copy, &step->statistics);
    copy->solution = share(step->solution);
    copy->dual = share(step->dual);
    copy->probe_values = share(step->probe_values);
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        copy->indicators[id] = share(step->indicators[id]);
    if (MIN(stage, step->stage) == HS_STAGE_MARKED) {
        hs_step_take_marks(copy, share(step->marks));
        copy->marked_by_hand = step->marked_by_hand;
    }
    return copy;
}

static void *copy_array(const void *array, size_t size)
{
    return array && size ? g_atomic_rc_box_dup(size, (void *)array) : NULL;
}

HsStep *hs_step_restore(const HsSettings *settings, const HsProblem *problem, const HsSpace *space,
                        const HsStep *before, const HsStepResults *results)
{
    const size_t spline_size = space->n_coefficients * sizeof(double);
    const size_t n_triangles = space->mesh->n_triangles;
    HsStep *step = hs_step_new(settings, problem, space, before ? before->index + 1 : 0);
    if (before)
        hs_step_follow(step, before);
    step->statistics.seconds = results->statistics.seconds;
    if (!results->solution) {
        step->guess = copy_array(results->guess, spline_size);
        return step;
    }
    take_solve_statistics(step, &results->statistics);
    step->solution = copy_array(results->solution, spline_size);
    step->dual = copy_array(results->dual, spline_size);
    step->probe_values = copy_array(results->probe_values, settings->n_probes * sizeof(double));
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        hs_step_take_indicators(step, id,
                                copy_array(results->indicators[id], n_triangles * sizeof(double)));
    if (results->marks) {
        hs_step_take_marks(step, copy_array(results->marks, n_triangles));
        step->marked_by_hand = results->marked_by_hand;
    }
    return step;
}

void hs_step_take_indicators(HsStep *step, HsEstimatorId estimator, double *indicators)
{
    g_clear_pointer(&step->indicators[estimator], g_atomic_rc_box_release);
    step->indicators[estimator] = indicators;
    double sum = indicators ? 0 : NAN;
    for (HsTriangleId t = 0; indicators && t < step->space->mesh->n_triangles; t++)
        sum += indicators[t] * indicators[t];
    step->statistics.estimates[estimator] = sqrt(sum);
}

void hs_step_take_marks(HsStep *step, uint8_t *marks)
{
    g_assert(step->stage == HS_STAGE_SOLVED);
    step->stage = HS_STAGE_MARKED;
    step->marks = marks;
    const double *indicators = hs_step_indicators(step);
    const double estimate = hs_step_estimate(step);
    double carried = 0;
    for (HsTriangleId t = 0; t < step->space->mesh->n_triangles; t++) {
        step->statistics.n_marked += marks[t];
        if (marks[t] && indicators && estimate > 0)
            carried += indicators[t] / estimate * (indicators[t] / estimate);
    }
    step->statistics.marked_share = indicators ? fmin(carried, 1) : NAN;
}

const HsSettings *hs_step_settings(const HsStep *step)
{
    return step->settings;
}

const HsProblem *hs_step_problem(const HsStep *step)
{
    return step->problem;
}

const HsSpace *hs_step_space(const HsStep *step)
{
    return step->space;
}

const HsMesh *hs_step_mesh(const HsStep *step)
{
    return step->space->mesh;
}

int hs_step_index(const HsStep *step)
{
    return step->index;
}

HsStage hs_step_stage(const HsStep *step)
{
    return step->stage;
}

int32_t hs_step_dofs(const HsStep *step)
{
    g_return_val_if_fail(step, 0);
    return step->space->dimension;
}

double hs_step_error(const HsStep *step)
{
    g_return_val_if_fail(step, NAN);
    return step->statistics.error;
}

const char *hs_step_note(const HsStep *step)
{
    return step->note;
}

double hs_step_energy(const HsStep *step)
{
    g_return_val_if_fail(step, NAN);
    return step->statistics.norm * step->statistics.norm;
}

double hs_step_added_mass(const HsStep *step)
{
    const HsProblemSpec *spec = &step->settings->problem;
    if (spec->kind != HS_PROBLEM_FLOW)
        return NAN;
    const double volume = spec->screen ? 0 : spec->body ? spec->body->volume : 4 * G_PI / 3;
    return hs_step_energy(step) / hs_vec3_dot(spec->flow, spec->flow) - volume;
}

const double *hs_step_solution(const HsStep *step)
{
    return step->solution;
}

const double *hs_step_dual(const HsStep *step)
{
    return step->dual;
}

double hs_step_effectivity(const HsStep *step)
{
    const bool comparable =
        step->statistics.error > 0 && !hs_estimator(hs_step_estimator(step))->uses_dual;
    return comparable ? hs_step_estimate(step) / step->statistics.error : NAN;
}

const double *hs_step_guess(const HsStep *step)
{
    return step->guess;
}

const double *hs_step_probe_values(const HsStep *step)
{
    return step->probe_values;
}

const uint8_t *hs_step_marks(const HsStep *step)
{
    return step->marks;
}

bool hs_step_is_marked_by_hand(const HsStep *step)
{
    return step->marked_by_hand;
}

const HsStatistics *hs_step_statistics(const HsStep *step)
{
    return &step->statistics;
}

HsEstimatorId hs_step_estimator(const HsStep *step)
{
    if (step->settings->strategy != HS_STRATEGY_UNIFORM)
        return hs_strategy_estimator(step->settings->strategy);
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        if (step->indicators[id])
            return id;
    return HS_ESTIMATOR_RESIDUAL;
}

const double *hs_step_indicators_of(const HsStep *step, HsEstimatorId estimator)
{
    return step->indicators[estimator];
}

const double *hs_step_indicators(const HsStep *step)
{
    g_return_val_if_fail(step, NULL);
    return step->indicators[hs_step_estimator(step)];
}

double hs_step_estimate(const HsStep *step)
{
    g_return_val_if_fail(step, NAN);
    return step->statistics.estimates[hs_step_estimator(step)];
}

bool hs_step_shares_results(const HsStep *a, const HsStep *b)
{
    return a->space == b->space && a->problem == b->problem && a->solution == b->solution &&
           memcmp(a->indicators, b->indicators, sizeof a->indicators) == 0;
}

size_t hs_step_array_bytes(const HsStep *step, GHashTable *seen)
{
    void *arrays[N_ARRAYS];
    list_arrays(step, arrays);
    size_t bytes = 0;
    for (int i = 0; i < N_ARRAYS; i++)
        if (arrays[i] && (!seen || g_hash_table_add(seen, arrays[i])))
            bytes += g_atomic_rc_box_get_size(arrays[i]);
    return bytes;
}
