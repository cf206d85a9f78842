/* The public functions on steps that the programs have no use for. */
#include "io/run/options.h"
#include "mesh/locate.h"

HsStep *hs_step_first(const HsOptions *options, GCancellable *cancellable, GError **error)
{
    const HsProgress progress = {.cancellable = cancellable};
    g_autoptr(HsSettings) settings = hs_options_settings(options, NULL, &progress, error);
    if (!settings)
        return NULL;
    g_autoptr(HsStep) meshed = hs_step_start(settings, &progress, error);
    return meshed ? hs_step_solve(meshed, &progress, error) : NULL;
}

HsStep *hs_step_next(const HsStep *step, GCancellable *cancellable, GError **error)
{
    const HsProgress progress = {.cancellable = cancellable};
    g_autoptr(HsStep) marked = hs_step_mark(step);
    g_autoptr(HsStep) meshed = hs_step_refine(marked, &progress, error);
    return meshed ? hs_step_solve(meshed, &progress, error) : NULL;
}

int32_t hs_step_dofs(const HsStep *step)
{
    return hs_step_dofs(step);
}

double hs_step_error(const HsStep *step)
{
    return hs_step_error(step);
}

const double *hs_step_vertices(const HsStep *step, int32_t *n_vertices)
{
    G_STATIC_ASSERT(sizeof(HsVec3) == 3 * sizeof(double));
    *n_vertices = hs_step_mesh(step)->n_vertices;
    return &hs_step_mesh(step)->vertices[0].x;
}

const int32_t *hs_step_triangles(const HsStep *step, int32_t *n_triangles)
{
    *n_triangles = hs_step_mesh(step)->n_triangles;
    return hs_step_mesh(step)->triangles[0];
}

void hs_step_evaluate(const HsStep *step, size_t n, const double *directions, double *values)
{
    g_autoptr(HsLocator) locator = hs_locator_new(hs_step_mesh(step));
    for (size_t i = 0; i < n; i++) {
        const double *d = directions + 3 * i;
        const HsVec3 point = hs_vec3_normalize((HsVec3){d[0], d[1], d[2]});
        values[i] = NAN;
        if (hs_vec3_norm(point) > 0.5)
            values[i] = hs_space_value(hs_step_space(step), hs_step_solution(step),
                                       hs_locator_find(locator, point, NULL), point) +
                        hs_problem_offset(hs_step_problem(step));
    }
}
