/* Making a problem ready on a body. Neumann data give f = ∓Z/2 − K'Z, and point sources are the
 * exterior problem for their own normal derivative. */
#include "problem/problem-private.h"

static void formula_values(const void *formula, size_t n, const HsSurfacePoints *at, double *values)
{
    hs_formula_values_on(formula, n, at->directions, at->points, at->normals, values);
}

static void callback_values(const void *callback, size_t n, const HsSurfacePoints *at,
                            double *values)
{
    hs_callback_values(callback, n, at->points, values);
}

static void sum_sources(const GArray *sources, size_t n, const HsSurfacePoints *at, bool derivative,
                        double *values)
{
    for (size_t i = 0; i < n; i++) {
        values[i] = 0;
        for (guint k = 0; k < sources->len; k++) {
            const HsSource *source = &g_array_index(sources, HsSource, k);
            const HsVec3 toward = hs_vec3_sub(source->position, at->points[i]);
            const double inverse = 1 / hs_vec3_norm(toward);
            values[i] += source->weight * inverse *
                         (derivative ? hs_vec3_dot(toward, at->normals[i]) * inverse * inverse : 1);
        }
    }
}

static void source_potential(const void *sources, size_t n, const HsSurfacePoints *at,
                             double *values)
{
    sum_sources(sources, n, at, false, values);
}

static void source_derivative(const void *sources, size_t n, const HsSurfacePoints *at,
                              double *values)
{
    sum_sources(sources, n, at, true, values);
}

/* Of a callback if there is one, or else of the text, which has been checked. */
static HsCarried carry(const HsProblem *problem, const HsCallback *callback, const char *text,
                       HsFormula **formula)
{
    if (callback)
        return (HsCarried){problem->body, callback_values, callback};
    *formula = hs_formula_new(text, NULL, NULL);
    return (HsCarried){problem->body, formula_values, *formula};
}

static void state_functions(HsProblem *problem, const HsProblemSpec *spec)
{
    problem->callback = hs_callback_ref(spec->callback);
    problem->exact_callback = hs_callback_ref(spec->exact_callback);
    if (spec->kind == HS_PROBLEM_SOURCES) {
        problem->body_sources = g_array_new(FALSE, FALSE, sizeof(HsSource));
        g_array_append_vals(problem->body_sources, spec->sources, spec->n_sources);
        problem->carried_rhs = (HsCarried){problem->body, source_derivative, problem->body_sources};
        problem->carried_exact =
            (HsCarried){problem->body, source_potential, problem->body_sources};
    }
    if (spec->kind == HS_PROBLEM_FORMULA && hs_problem_spec_check_data(spec, NULL))
        problem->carried_rhs = carry(problem, problem->callback, spec->formula, &problem->formula);
    if (spec->exact)
        problem->carried_exact =
            carry(problem, problem->exact_callback, spec->exact, &problem->exact_formula);
    if (problem->carried_rhs.function)
        problem->rhs = (HsTerm){hs_carried_values, &problem->carried_rhs, 1, 0};
    if (problem->carried_exact.function)
        problem->exact = (HsTerm){hs_carried_values, &problem->carried_exact, 1, 0};
}

/* For Neumann data the function is the potential, and u is that less its mean. */
static bool centre_exact(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                         GError **error)
{
    g_autoptr(HsSurfaceData) data = hs_surface_data_new(
        problem->body, problem->exact.function, problem->exact.data, false, progress, error);
    if (!data)
        return hs_problem_blame(error, "The exact solution");
    problem->exact.shift = spec->data_kind == HS_DATA_RHS ? 0 : hs_surface_data_moments(data).mean;
    return true;
}

static bool init_neumann(HsProblem *problem, bool interior, const HsProgress *progress,
                         GError **error)
{
    HsSurfaceData *data = problem->surface_data;
    const HsMoments moments = hs_surface_data_moments(data);
    const double slack =
        hs_surface_data_is_rough(data) ? HS_SAMPLES_MEAN_SLACK : HS_FORMULA_MEAN_SLACK;
    if (interior && !hs_problem_check_mean(moments, slack, error))
        return false;
    problem->is_neumann = true;
    problem->rhs.factor = interior ? 0.5 : -0.5;
    problem->rhs.shift = interior ? moments.mean : 0;
    problem->has_layer = hs_surface_data_make_layer(data, problem->rhs.shift, progress, error);
    if (problem->has_layer && !interior)
        problem->offset = -hs_surface_data_single_layer(data, (HsVec3){0, 0, 0});
    return problem->has_layer;
}

/* An HsNodeSink for a(u, u) = ∫ f u. */
static void add_energy(void *data, size_t n, const HsVec3 *points, const double *weights,
                       const double *values)
{
    HsProblem *problem = data;
    g_autofree double *f = g_new(double, 2 * n);
    hs_problem_rhs(problem, n, points, f);
    hs_problem_exact(problem, n, points, f + n);
    for (size_t q = 0; q < n; q++)
        problem->energy += weights[q] * f[q] * f[n + q];
}

/* Only where f is smooth: along the edges of a polyhedron it has a logarithm. */
static void integrate_energy(HsProblem *problem, const HsProgress *progress)
{
    if (!problem->body_sources || problem->body->faces || problem->body->has_kinks)
        return;
    const HsSweep sweep = hs_surface_data_sweep(problem->surface_data);
    problem->energy = 0;
    sweep.run(sweep.data, 0, add_energy, problem, progress);
}

bool hs_problem_init_on_body(HsProblem *problem, const HsProblemSpec *spec,
                             const HsProgress *progress, GError **error)
{
    state_functions(problem, spec);
    if ((problem->exact.function && !centre_exact(problem, spec, progress, error)) ||
        (spec->samples && !hs_problem_take_samples(problem, spec, progress, error)))
        return false;
    if (!problem->rhs.function)
        return true;
    problem->surface_data = hs_surface_data_new(problem->body, problem->rhs.function,
                                                problem->rhs.data, spec->samples, progress, error);
    if (!problem->surface_data)
        return hs_problem_blame(error,
                                spec->formula && !spec->callback ? "The formula" : "The function");
    if (spec->data_kind != HS_DATA_RHS && !init_neumann(problem, spec->interior, progress, error))
        return false;
    integrate_energy(problem, progress);
    return true;
}
