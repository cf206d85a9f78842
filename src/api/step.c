/* The public functions on steps that the programs have no use for. */
#include "adapt/marking.h"
#include "api/monitor.h"
#include "base/error.h"
#include "io/run/history.h"
#include "io/run/options.h"
#include "mesh/locate.h"
#include "problem/warnings.h"

HsStep *hs_step_first(const HsOptions *options, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(options, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(HsSettings) settings = hs_options_settings(options, notes, &progress, error);
    g_autoptr(HsStep) meshed = settings ? hs_step_start(settings, &progress, error) : NULL;
    if (!meshed)
        return NULL;
    if (hs_step_note(meshed))
        g_ptr_array_add(notes, g_strdup(hs_step_note(meshed)));
    if (hs_monitor_takes_notes(cancellable))
        hs_problem_spec_warn(&settings->problem, notes, &progress);
    hs_monitor_tell(cancellable, notes);
    return hs_step_solve_to_all_digits(meshed, &progress, error);
}

/* Takes the step. */
static HsStep *go_on(HsStep *marked, GCancellable *cancellable, GError **error)
{
    const HsProgress progress = hs_monitor_progress(cancellable);
    g_autoptr(HsStep) meshed = hs_step_refine(marked, &progress, error);
    hs_step_unref(marked);
    return meshed ? hs_step_solve_to_all_digits(meshed, &progress, error) : NULL;
}

HsStep *hs_step_next(const HsStep *step, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step, NULL);
    return go_on(hs_step_mark(step), cancellable, error);
}

HsStep *hs_step_next_by_marks(const HsStep *step, const uint8_t *marks, GCancellable *cancellable,
                              GError **error)
{
    g_return_val_if_fail(step && marks, NULL);
    return go_on(hs_step_with_marks(step, marks), cancellable, error);
}

HsStep *hs_step_next_by_indicators(const HsStep *step, const double *indicators,
                                   GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step && indicators, NULL);
    const int32_t n = hs_step_mesh(step)->n_triangles;
    for (HsTriangleId t = 0; t < n; t++) {
        if (!isfinite(indicators[t]) || indicators[t] < 0) {
            hs_usage_error(error, "The indicator of triangle %d is negative or not finite", t);
            return NULL;
        }
    }
    g_autofree uint8_t *marks = g_malloc0(n);
    hs_mark(hs_step_settings(step), n, indicators, marks);
    return hs_step_next_by_marks(step, marks, cancellable, error);
}

double hs_step_statistic(const HsStep *step, const char *name)
{
    g_return_val_if_fail(step && name, NAN);
    for (int column = 0; column < hs_history_n_columns(hs_step_settings(step)); column++) {
        g_autofree char *heading = hs_history_column_name(column);
        if (g_str_equal(heading, name))
            return hs_history_value(step, hs_step_settings(step), column);
    }
    return NAN;
}

const double *hs_step_vertices(const HsStep *step, int32_t *n_vertices)
{
    G_STATIC_ASSERT(sizeof(HsVec3) == 3 * sizeof(double));
    g_return_val_if_fail(step && n_vertices, NULL);
    *n_vertices = hs_step_mesh(step)->n_vertices;
    return &(hs_step_mesh(step)->body ? hs_step_mesh(step)->points : hs_step_mesh(step)->vertices)
                ->x;
}

const int32_t *hs_step_triangles(const HsStep *step, int32_t *n_triangles)
{
    g_return_val_if_fail(step && n_triangles, NULL);
    *n_triangles = hs_step_mesh(step)->n_triangles;
    return hs_step_mesh(step)->triangles[0];
}

const uint8_t *hs_step_screen(const HsStep *step)
{
    g_return_val_if_fail(step, NULL);
    return hs_step_mesh(step)->screen;
}

void hs_step_evaluate(const HsStep *step, size_t n, const double *directions, double *values)
{
    g_return_if_fail(step && (n == 0 || (directions && values)));
    g_autoptr(HsLocator) locator = hs_locator_new(hs_step_mesh(step));
    const double offset = hs_step_offset(step);
    for (size_t i = 0; i < n; i++) {
        const HsVec3 point = hs_vec3_normalize(
            hs_vec3_sub(((const HsVec3 *)directions)[i], hs_body_centre(hs_step_mesh(step)->body)));
        values[i] = NAN;
        if (hs_vec3_norm(point) > 0.5)
            values[i] = hs_space_value(hs_step_space(step), hs_step_solution(step),
                                       hs_locator_find(locator, point, NULL), point) +
                        offset;
    }
}

bool hs_step_potential(const HsStep *step, size_t n, const double *points, double *values,
                       GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step && (n == 0 || (points && values)), false);
    const HsProgress progress = hs_monitor_progress(cancellable);
    const HsBody *body = hs_step_mesh(step)->body;
    const bool interior = hs_step_settings(step)->problem.interior;
    g_autofree HsVec3 *directions = g_new(HsVec3, n);
    g_autofree double *radii = g_new(double, n);
    for (size_t i = 0; i < n; i++) {
        const HsVec3 point = hs_body_to_ball(body, ((const HsVec3 *)points)[i]);
        const double radius = hs_vec3_norm(point);
        directions[i] = radius > 0 ? hs_vec3_normalize(point) : (HsVec3){0, 0, 1};
        /* A point of the surface is on it, however it was rounded. */
        radii[i] = fabs(radius - 1) < 1e-12 ? 1 : (radius < 1) == interior ? radius : NAN;
    }
    return hs_step_potentials(step, n, directions, radii, values, &progress, error);
}

const double *hs_step_probes(const HsStep *step, size_t *n_probes)
{
    g_return_val_if_fail(step && n_probes, NULL);
    *n_probes = hs_step_probe_values(step) ? hs_step_settings(step)->n_probes : 0;
    return hs_step_probe_values(step);
}
