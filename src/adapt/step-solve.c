/* The long stage: solving, and measuring what the solution is worth. */
#include "adapt/step-private.h"
#include "base/threads.h"
#include "estimator/residual-integrals.h"
#include "problem/dual.h"
#include "problem/load.h"

/* error² = a(u, u) − a(u_h, u_h) cancels. Above this relative error it is the more accurate way,
 * and below it ∫ R (u − u_h) is. */
#define CANCELLING_ERROR 0.05

double *hs_step_integrate_load(const HsStep *step, const HsProgress *progress, GError **error)
{
    const HsProblemSpec *spec = &step->settings->problem;
    if (!hs_problem_spec_check_data(spec, error))
        return NULL;
    return hs_load_new(step->problem, step->space, hs_problem_spec_omega(spec), progress, error);
}

static bool solve_dual(HsStep *step, HsSystem *system, const HsProgress *progress, GError **error)
{
    const HsProbe goal = step->settings->probes[0];
    if (!step->dual_problem)
        step->dual_problem =
            hs_problem_new_dual(&step->settings->problem, hs_vec3_from_lon_lat(goal.lon, goal.lat),
                                goal.radius, progress, error);
    g_autofree double *load =
        step->dual_problem ? hs_load_integrate(step->dual_problem, step->space, progress, error)
                           : NULL;
    step->dual = hs_step_array(step->space->n_coefficients);
    return load && hs_system_solve(system, load, step->dual, &(HsSolveReport){0}, progress, error);
}

static bool solve(HsStep *step, bool all_digits, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = step->settings;
    const size_t n = step->space->n_coefficients;
    /* Before the load, which takes long on a mesh that is too large. */
    if (!hs_solve_check_memory((double)n, settings->problem.body, settings->degree,
                               settings->method, error))
        return false;
    g_autofree double *load = hs_step_integrate_load(step, progress, error);
    if (!load)
        return false;

    step->solution = hs_step_array(n);
    if (step->guess)
        memcpy(step->solution, step->guess, sizeof(double) * n);
    const double expected_error =
        all_digits ? 0 : hs_expected_error(step->space, step->guess, load);
    g_clear_pointer(&step->guess, g_atomic_rc_box_release);
    HsSolveReport report;
    g_autoptr(HsSystem) system =
        hs_system_new(step->space, hs_problem_spec_omega(&settings->problem), settings->method,
                      expected_error, progress, error);
    if (!system || !hs_system_solve(system, load, step->solution, &report, progress, error))
        return false;
    step->statistics.norm = sqrt(fmax(report.energy, 0));
    step->statistics.iterations = report.iterations;
    return !hs_settings_computes(settings, HS_ESTIMATOR_GOAL) ||
           solve_dual(step, system, progress, error);
}

/* The integrals of the residual, and with them the error if it is asked for. */
static HsResidualIntegrals *integrate_residual(HsStep *step, bool with_error,
                                               const HsProgress *progress, GError **error)
{
    g_autoptr(HsResidual) residual = hs_residual_new(
        step->problem, step->space, step->solution, hs_problem_spec_omega(&step->settings->problem),
        hs_relative_kink_error(step->space, step->solution, pow(step->statistics.norm, 2)),
        progress, error);
    HsResidualIntegrals *integrals =
        residual ? hs_residual_integrate(residual, with_error, progress, error) : NULL;
    if (integrals && with_error) {
        double square = 0;
        for (HsTriangleId t = 0; t < step->space->mesh->n_triangles; t++)
            square += integrals[t].with_error;
        /* Only rounding, or a wrong formula for u, makes it negative. */
        step->statistics.error = sqrt(fabs(square));
    }
    return integrals;
}

static bool estimate(HsStep *step, bool with_error, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = step->settings;
    bool uses_residual = with_error;
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        uses_residual |= hs_settings_computes(settings, id) && hs_estimator(id)->uses_residual;
    g_autofree HsResidualIntegrals *integrals =
        uses_residual ? integrate_residual(step, with_error, progress, error) : NULL;
    if (uses_residual && !integrals)
        return false;

    const HsEstimatorInput input = {
        step->problem,     step->space, step->solution,   hs_problem_spec_omega(&settings->problem),
        settings->sobolev, integrals,   settings->method, step->dual_problem,
        step->dual};
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++) {
        if (!hs_settings_computes(settings, id))
            continue;
        double *indicators = hs_step_array(step->space->mesh->n_triangles);
        const bool done = hs_estimator(id)->indicate(&input, indicators, progress, error);
        hs_step_take_indicators(step, id, indicators);
        if (!done)
            return false;
    }
    return true;
}

static bool measure(HsStep *step, const HsProgress *progress, GError **error)
{
    if (!step->settings->compute_error || !hs_problem_has_exact(step->problem))
        return estimate(step, false, progress, error);

    HsStatistics *statistics = &step->statistics;
    const double energy = hs_problem_energy(step->problem);
    const double lost = energy - statistics->norm * statistics->norm;
    const bool by_difference = lost > CANCELLING_ERROR * CANCELLING_ERROR * energy;
    if (by_difference)
        statistics->error = sqrt(lost);
    if (!estimate(step, !by_difference, progress, error))
        return false;
    if (!hs_load_l2_error(step->problem, step->space, step->solution, &statistics->l2_error,
                          progress, error))
        return false;
    /* W's least eigenvalue but the constant's is 2/3 on the sphere, and small where a body has a
     * neck. If a formula given as exact is no solution, ∫ R (u − u_h) still vanishes with R, but
     * this bound does not. */
    const HsBody *body = step->space->mesh->body;
    const double omega = hs_problem_spec_omega(&step->settings->problem);
    const double eigenvalue =
        body ? 0.5 * body->smallest / (body->largest * body->largest) : 2.0 / 3;
    const double least =
        sqrt(fmin(eigenvalue, hs_body_area(body) * omega * omega)) * statistics->l2_error;
    statistics->error = fmax(statistics->error, least);
    const double size = isnan(energy) ? hypot(statistics->norm, statistics->error) : sqrt(energy);
    statistics->relative_error = size > 0 ? statistics->error / size : 0;
    return true;
}

static bool probe(HsStep *step, const HsProgress *progress, GError **error)
{
    const size_t n = step->settings->n_probes;
    if (n == 0)
        return true;
    g_autofree HsVec3 *directions = g_new(HsVec3, n);
    g_autofree double *radii = g_new(double, n);
    for (size_t i = 0; i < n; i++) {
        const HsProbe at = step->settings->probes[i];
        directions[i] = hs_vec3_from_lon_lat(at.lon, at.lat);
        radii[i] = at.radius;
    }
    step->probe_values = hs_step_array(n);
    return hs_step_potentials(step, n, directions, radii, step->probe_values, progress, error);
}

static HsStep *solve_to(const HsStep *step, bool all_digits, const HsProgress *progress,
                        GError **error)
{
    const gint64 began = g_get_monotonic_time();
    hs_threads_use(step->settings->threads);
    g_autoptr(HsStep) solved = hs_step_derive(step, HS_STAGE_MESHED);
    solved->stage = HS_STAGE_SOLVED;
    if (!solve(solved, all_digits, progress, error) || !measure(solved, progress, error) ||
        !probe(solved, progress, error))
        return NULL;
    return hs_step_timed(g_steal_pointer(&solved), began);
}

/* The potential at a probe converges twice as fast, and would show what is left out. So would a
 * comparison of the methods. */
HsStep *hs_step_solve(const HsStep *step, const HsProgress *progress, GError **error)
{
    const HsSettings *settings = step->settings;
    return solve_to(step, settings->n_probes > 0 || settings->method != HS_METHOD_AUTO, progress,
                    error);
}

HsStep *hs_step_solve_to_all_digits(const HsStep *step, const HsProgress *progress, GError **error)
{
    return solve_to(step, true, progress, error);
}

HsStep *hs_step_with_estimator(const HsStep *step, HsEstimatorId estimator,
                               const HsProgress *progress, GError **error)
{
    g_autoptr(HsSettings) settings = hs_settings_copy(step->settings);
    settings->estimators = 1 << estimator;
    g_autoptr(HsStep) meshed = hs_step_with_settings(step, settings, progress, error);
    g_autoptr(HsStep) solved = meshed ? hs_step_solve(meshed, progress, error) : NULL;
    return solved && step->marks ? hs_step_with_marks(solved, step->marks)
                                 : g_steal_pointer(&solved);
}
