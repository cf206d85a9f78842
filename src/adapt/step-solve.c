/* The long stage: solving, and measuring what the solution is worth. */
#include "adapt/estimate.h"
#include "adapt/load.h"
#include "adapt/step-private.h"
#include "base/threads.h"
#include "potential/potential.h"

/* error² = a(u, u) − a(u_h, u_h) cancels. Above this relative error it is the more accurate way,
 * and below it ∫ R (u − u_h) is. */
#define CANCELLING_ERROR 0.05

/* An error in ∫f shifts u by that over 4πω², which below this is worth a second pass. */
#define SMALL_OMEGA 0.1

#define PROBE_TOLERANCE 1e-7

static bool solve(HsStep *step, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = step->settings;
    const size_t n = step->space->n_coefficients;
    if (!hs_solve_check_memory((double)n, settings->degree, settings->method, error))
        return false;
    g_autofree double *load = hs_load_integrate(step->problem, step->space, progress, error);
    if (!load)
        return false;
    if (fabs(settings->problem.omega) < SMALL_OMEGA && hs_problem_has_zero_mean(step->problem) &&
        !hs_load_remove_mean(step->problem, step->space, load, progress, error))
        return false;

    step->solution = hs_step_array(n);
    if (step->guess)
        memcpy(step->solution, step->guess, sizeof(double) * n);
    g_clear_pointer(&step->guess, g_atomic_rc_box_release);
    HsSolveReport report;
    if (!hs_solve(step->space, settings->problem.omega, load, settings->method, step->solution,
                  &report, progress, error))
        return false;
    step->figures.norm = sqrt(fmax(report.energy, 0));
    step->figures.iterations = report.iterations;
    return true;
}

static bool estimate(HsStep *step, bool with_error, const HsProgress *progress, GError **error)
{
    const HsEstimators wanted = hs_settings_estimators(step->settings);
    if (!wanted && !with_error)
        return true;
    if (wanted & HS_ESTIMATORS_RESIDUAL)
        step->eta = hs_step_array(step->space->mesh->n_triangles);
    if (wanted & HS_ESTIMATORS_HIERARCHICAL)
        step->theta = hs_step_array(step->space->mesh->n_triangles);

    g_auto(HsResidual) residual = {.problem = step->problem,
                                   .space = step->space,
                                   .solution = step->solution,
                                   .omega = step->settings->problem.omega};
    const HsEstimates estimates = {step->settings->sobolev, step->eta, step->theta,
                                   with_error ? &step->figures.error : NULL};
    if (!hs_residual_prepare(&residual, progress, error) ||
        !hs_estimate(&residual, &estimates, progress, error))
        return false;
    step->figures.residual = hs_step_total(step, step->eta);
    step->figures.hierarchical = hs_step_total(step, step->theta);
    return true;
}

static bool measure(HsStep *step, const HsProgress *progress, GError **error)
{
    if (!step->settings->compute_error || !hs_problem_has_exact(step->problem))
        return estimate(step, false, progress, error);

    HsFigures *figures = &step->figures;
    const double energy = hs_problem_energy(step->problem);
    const double lost = energy - figures->norm * figures->norm;
    const bool by_difference = lost > CANCELLING_ERROR * CANCELLING_ERROR * energy;
    if (by_difference)
        figures->error = sqrt(lost);
    if (!estimate(step, !by_difference, progress, error))
        return false;
    if (!hs_load_l2_error(step->problem, step->space, step->solution, &figures->l2_error, progress,
                          error))
        return false;
    /* W's least eigenvalue but the constant's is 2/3. If a formula given as exact is no solution,
     * ∫ R (u − u_h) still vanishes with R, but this bound does not. */
    const double omega = step->settings->problem.omega;
    const double least = sqrt(fmin(2.0 / 3, 4 * G_PI * omega * omega)) * figures->l2_error;
    figures->error = fmax(figures->error, least);
    const double size = isnan(energy) ? hypot(figures->norm, figures->error) : sqrt(energy);
    figures->relative_error = size > 0 ? figures->error / size : 0;
    return true;
}

static bool probe(HsStep *step, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = step->settings;
    if (settings->n_probes == 0)
        return true;
    g_autoptr(HsPotential) potential =
        hs_potential_new(step->space, step->solution, hs_problem_offset(step->problem),
                         PROBE_TOLERANCE, progress, error);
    if (!potential)
        return false;
    step->probes = hs_step_array(settings->n_probes);
    for (size_t i = 0; i < settings->n_probes && hs_progress_check(progress, NULL); i++) {
        const HsProbe *at = &settings->probes[i];
        step->probes[i] =
            hs_potential_value(potential, hs_vec3_from_lon_lat(at->lon, at->lat), at->radius);
    }
    return hs_progress_check(progress, error);
}

HsStep *hs_step_solve(const HsStep *step, const HsProgress *progress, GError **error)
{
    const gint64 began = g_get_monotonic_time();
    hs_threads_use(step->settings->threads);
    g_autoptr(HsStep) solved = hs_step_derive(step, HS_STAGE_MESHED);
    solved->stage = HS_STAGE_SOLVED;
    if (!solve(solved, progress, error) || !measure(solved, progress, error) ||
        !probe(solved, progress, error))
        return NULL;
    return hs_step_timed(g_steal_pointer(&solved), began);
}
