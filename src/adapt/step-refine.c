/* The two quick stages, marking and refining, and when to stop. */
#include "adapt/marking.h"
#include "adapt/step-private.h"
#include "base/threads.h"
#include "hypersphere/error.h"
#include "mesh/refine.h"

/* An estimate below this is the noise of the quadrature: the solution is in the space. */
static double noise_of(const HsSettings *settings)
{
    return settings->degree == 1 ? 2e-6 : 2e-8;
}

/* As averaging is while u_h happens to be linear. Such a step is refined everywhere. */
static bool is_blind(const HsStep *step)
{
    return hs_estimator(hs_step_estimator(step))->ignores_data &&
           hs_step_estimate(step) <= noise_of(step->settings) * step->statistics.norm;
}

bool hs_step_is_last(const HsStep *step)
{
    g_return_val_if_fail(step, true);
    return hs_step_is_last_under(step, step->settings);
}

bool hs_step_is_last_under(const HsStep *step, const HsSettings *settings)
{
    if (step->stage == HS_STAGE_MESHED)
        return false;
    const bool ruled = settings->last_step >= 0 || settings->max_dofs || settings->tolerance > 0;
    const int32_t max_dofs = ruled ? settings->max_dofs : HS_DEFAULT_MAX_DOFS;
    const bool adaptive = settings->strategy != HS_STRATEGY_UNIFORM;
    const double tolerance = fmax(settings->tolerance, adaptive ? noise_of(settings) : 0);
    return (settings->last_step >= 0 && step->index >= settings->last_step) ||
           (max_dofs > 0 && step->space->dimension >= max_dofs) ||
           (tolerance > 0 && !is_blind(step) &&
            hs_step_estimate(step) <= tolerance * step->statistics.norm);
}

/* Takes the marks, and drops those off a screen. */
static HsStep *marked_with(const HsStep *step, uint8_t *marks)
{
    const HsMesh *mesh = step->space->mesh;
    for (HsTriangleId t = 0; mesh->screen && t < mesh->n_triangles; t++)
        marks[t] &= mesh->screen[t];
    HsStep *marked = hs_step_derive(step, HS_STAGE_SOLVED);
    hs_step_take_marks(marked, marks);
    return marked;
}

HsStep *hs_step_mark(const HsStep *step)
{
    g_assert(step->stage != HS_STAGE_MESHED);
    const gint64 began = g_get_monotonic_time();
    const HsSettings *settings = step->settings;
    const int32_t n = step->space->mesh->n_triangles;
    uint8_t *marks = g_atomic_rc_box_alloc0(n);
    if (settings->strategy == HS_STRATEGY_UNIFORM || is_blind(step))
        memset(marks, 1, n);
    else if (hs_step_indicators(step))
        hs_mark(settings, n, hs_step_indicators(step), marks);
    return hs_step_timed(marked_with(step, marks), began);
}

HsStep *hs_step_with_marks(const HsStep *step, const uint8_t *marks)
{
    g_assert(step->stage != HS_STAGE_MESHED);
    const int32_t n = step->space->mesh->n_triangles;
    uint8_t *own = g_atomic_rc_box_alloc(n);
    for (HsTriangleId t = 0; t < n; t++)
        own[t] = marks[t] != 0;
    HsStep *marked = marked_with(step, own);
    marked->marked_by_hand = true;
    return marked;
}

HsStep *hs_step_refine(const HsStep *step, const HsProgress *progress, GError **error)
{
    if (!hs_problem_spec_check_data(&step->settings->problem, error))
        return NULL;
    if (step->statistics.n_marked == 0) {
        g_set_error(error, HS_ERROR, HS_ERROR_USAGE, "No triangle of step %d is marked",
                    step->index);
        return NULL;
    }
    const gint64 began = g_get_monotonic_time();
    const HsSettings *settings = step->settings;
    const HsMesh *coarse = step->space->mesh;
    hs_threads_use(settings->threads);
    hs_progress_update(progress, "Refining", 0);
    /* Each marked triangle becomes four, and a triangle brings d²/2 coefficients. */
    const double at_least = (coarse->n_triangles + 3.0 * step->statistics.n_marked) *
                            settings->degree * settings->degree / 2;
    if (!hs_solve_check_memory(at_least + 2, coarse->body, settings->degree, settings->method,
                               error))
        return NULL;

    const bool uniform = settings->strategy == HS_STRATEGY_UNIFORM &&
                         step->statistics.n_marked == hs_mesh_surface_size(coarse);
    g_autoptr(HsMesh) mesh = uniform ? hs_mesh_refine_uniform(coarse, error)
                                     : hs_mesh_refine(coarse, step->marks, error);
    if (!mesh || !hs_progress_check(progress, error))
        return NULL;
    g_autoptr(HsSpace) space =
        hs_space_new(mesh, settings->degree, settings->smoothness, progress, error);
    if (!space)
        return NULL;

    HsStep *next = hs_step_new(settings, step->problem, space, step->index + 1);
    hs_step_follow(next, step);
    next->dual_problem = step->dual_problem ? hs_problem_ref(step->dual_problem) : NULL;
    g_autofree double *guess = hs_space_prolong(step->space, step->solution, space);
    next->guess = g_atomic_rc_box_dup(sizeof(double) * space->n_coefficients, guess);
    next->statistics.seconds = step->statistics.seconds;
    return hs_step_timed(next, began);
}

HsStep *hs_step_advance(const HsStep *step, const HsProgress *progress, GError **error)
{
    if (step->stage == HS_STAGE_MESHED)
        return hs_step_solve(step, progress, error);
    return step->stage == HS_STAGE_SOLVED ? hs_step_mark(step)
                                          : hs_step_refine(step, progress, error);
}
