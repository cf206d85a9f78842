#include <hypersphere/error.h>

#include "base/number.h"
#include "base/vector.h"
#include "geodesy/gravity.h"
#include "problem/problem-private.h"
#include "samples/coverage.h"

#define BATCH 256

/* On wider caps the sphere's own curvature is more than a rule of degree 9 resolves. */
#define WIDEST_RADIUS 0.18

/* Detail that is everywhere, in dense samples or a long series, is resolved down to caps of this
 * radius and at least one cut deep. More would cost seconds in every step. */
#define FINEST_RADIUS 0.045

bool hs_problem_blame(GError **error, const char *subject)
{
    if (error && g_error_matches(*error, HS_ERROR, HS_ERROR_NUMERIC))
        g_prefix_error(error, "%s ", subject);
    return false;
}

bool hs_problem_check_mean(HsMoments moments, double slack, GError **error)
{
    if (fabs(moments.mean) <= slack * moments.size)
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                "The interior problem needs Neumann data of mean zero, but their mean is %s",
                hs_number_text(moments.mean, 6).text);
    return false;
}

bool hs_problem_take_samples(HsProblem *problem, const HsProblemSpec *spec,
                             const HsProgress *progress, GError **error)
{
    const HsSamples *samples = spec->samples;
    double largest = 0;
    for (size_t i = 0; i < samples->n; i++)
        largest = MAX(largest, fabs(samples->values[i]));
    if (!hs_check_values(samples->n, samples->points, samples->values, error) ||
        !hs_check_size(largest, error))
        return hs_problem_blame(error, "The sampled field");
    problem->is_gravity = spec->data_kind == HS_DATA_GRAVITY;
    problem->is_earth = problem->is_gravity && hs_gravity_is_earth(samples->gm, samples->radius);
    const double factor =
        problem->is_gravity ? hs_gravity_neumann_per_mgal(samples->gm, samples->radius) : 1;
    g_autoptr(HsSamples) padded = hs_coverage_pad(samples, problem->screen);
    problem->interpolant = hs_interpolant_new(padded, factor, progress, error);
    if (!problem->interpolant)
        return false;
    problem->rhs = (HsTerm){hs_interpolant_values, problem->interpolant, 1, 0};
    return true;
}

static void init_flow(HsProblem *problem, const HsProblemSpec *spec)
{
    const HsFlow flow = hs_flow_past(spec->flow, spec->screen, problem->body);
    problem->flow = g_memdup2(&flow, sizeof flow);
    problem->rhs = (HsTerm){hs_flow_rhs, problem->flow, 1, 0};
    problem->offset = hs_vec3_dot(spec->flow, hs_body_centre(problem->body));
    problem->series_radius = INFINITY;
    if (problem->has_exact) {
        problem->exact = (HsTerm){hs_flow_solution, problem->flow, 1, 0};
        problem->energy = hs_flow_energy(problem->flow);
    }
}

static bool init(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                 GError **error)
{
    problem->energy = NAN;
    problem->has_exact = hs_problem_spec_has_exact(spec);
    problem->screen = spec->screen ? hs_formula_new(spec->screen, NULL, NULL) : NULL;
    problem->body = hs_body_ref(spec->body);
    problem->is_exterior = spec->data_kind != HS_DATA_RHS && !spec->interior;
    if (!hs_problem_spec_check_data(spec, NULL)) {
        problem->is_neumann = spec->data_kind == HS_DATA_NEUMANN;
        problem->offset = spec->saved_offset;
    }
    if (spec->kind != HS_PROBLEM_FLOW)
        return (spec->body ? hs_problem_init_on_body : hs_problem_init_on_sphere)(problem, spec,
                                                                                  progress, error);
    init_flow(problem, spec);
    return true;
}

HsProblem *hs_problem_new(const HsProblemSpec *spec, const HsProgress *progress, GError **error)
{
    if (!hs_problem_spec_validate(spec, error))
        return NULL;
    g_autoptr(HsProblem) problem = g_atomic_rc_box_new0(HsProblem);
    if (init(problem, spec, progress, error))
        return hs_progress_check(progress, error) ? g_steal_pointer(&problem) : NULL;
    if (error && spec->data_path && (*error)->domain == HS_ERROR) {
        g_autofree char *path = g_filename_display_name(spec->data_path);
        g_prefix_error(error, "%s: ", path);
    }
    return NULL;
}

HsProblem *hs_problem_ref(const HsProblem *problem)
{
    return g_atomic_rc_box_acquire((HsProblem *)problem);
}

static void clear_problem(void *data)
{
    HsProblem *problem = data;
    hs_harmonic_grid_free(problem->rhs_series);
    hs_harmonic_grid_free(problem->exact_series);
    hs_formula_free(problem->screen);
    g_free(problem->flow);
    hs_source_field_free(problem->sources);
    hs_quadtree_free(problem->quadtree);
    hs_callback_unref(problem->callback);
    hs_callback_unref(problem->exact_callback);
    hs_formula_free(problem->formula);
    hs_formula_free(problem->exact_formula);
    hs_interpolant_free(problem->interpolant);
    hs_cap_solution_free(problem->cap);
    hs_surface_data_free(problem->surface_data);
    g_clear_pointer(&problem->body_sources, g_array_unref);
    hs_body_unref(problem->body);
}

void hs_problem_unref(HsProblem *problem)
{
    if (problem)
        g_atomic_rc_box_release_full(problem, clear_problem);
}

static void evaluate(const HsTerm *term, const HsHarmonicGrid *series, size_t n,
                     const HsVec3 *points, double *values)
{
    if (term->function)
        term->function(term->data, n, points, values);
    if (term->factor != 1 || term->shift != 0)
        for (size_t i = 0; i < n; i++)
            values[i] = term->function ? term->factor * (values[i] - term->shift) : 0;
    if (series)
        hs_harmonic_grid_add(series, n, points, values);
}

void hs_problem_rhs(const HsProblem *problem, size_t n, const HsVec3 *points, double *values)
{
    evaluate(&problem->rhs, problem->rhs_series, n, points, values);
    for (size_t first = 0; problem->has_layer && first < n; first += BATCH) {
        double fluxes[BATCH];
        hs_surface_data_flux(problem->surface_data, MIN(BATCH, n - first), points + first, fluxes);
        hs_add_scaled(MIN(BATCH, n - first), -1, fluxes, values + first);
    }
}

bool hs_problem_has_exact(const HsProblem *problem)
{
    return problem->has_exact;
}

void hs_problem_exact(const HsProblem *problem, size_t n, const HsVec3 *points, double *values)
{
    evaluate(&problem->exact, problem->exact_series, n, points, values);
}

double hs_problem_energy(const HsProblem *problem)
{
    return problem->energy;
}

double hs_problem_offset(const HsProblem *problem)
{
    return problem->offset;
}

bool hs_problem_is_exterior(const HsProblem *problem)
{
    return problem->is_exterior;
}

double hs_problem_exact_offset(const HsProblem *problem)
{
    return problem->body && problem->is_exterior ? problem->exact.shift : problem->offset;
}

double hs_problem_known_potential(const HsProblem *problem, HsVec3 direction, double radius)
{
    if (!problem->body && !problem->screen)
        return problem->flow ? hs_vec3_dot(problem->flow->velocity, direction) *
                                   (radius - 1 / (radius * radius))
                             : 0;
    const HsVec3 point =
        hs_vec3_scale(direction, radius * hs_body_radius(problem->body, direction));
    if (problem->flow)
        return hs_vec3_dot(problem->flow->velocity,
                           hs_vec3_add(hs_body_centre(problem->body), point));
    return problem->has_layer ? (problem->is_exterior ? -1 : 1) *
                                    hs_surface_data_single_layer(problem->surface_data, point)
                              : 0;
}

bool hs_problem_has_zero_mean(const HsProblem *problem)
{
    return problem->sources || problem->is_neumann || problem->is_gravity ||
           (problem->flow && !problem->screen);
}

/* A rule of degree 9 spans a few triangles between samples. */
static double samples_radius(const HsInterpolant *interpolant, HsVec3 x)
{
    return 2.5 *
           fmin(hs_interpolant_spacing(interpolant), hs_interpolant_spacing_at(interpolant, x));
}

bool hs_problem_has_detail(const HsProblem *problem, HsVec3 centre, double radius, int depth,
                           double slack)
{
    /* The tree looks for what lies in the cap, which therefore has to cover the triangle. */
    if (problem->quadtree && !problem->body)
        return hs_quadtree_needs_split(problem->quadtree, centre, radius, depth);
    radius /= slack;
    if (problem->body)
        return problem->surface_data &&
               hs_surface_data_needs_split(problem->surface_data, centre, radius, depth);
    if (problem->sources)
        return hs_source_field_needs_split(problem->sources, centre, radius);
    if (radius <= FINEST_RADIUS && depth > 0)
        return false;
    return radius > (problem->interpolant ? samples_radius(problem->interpolant, centre)
                                          : problem->series_radius);
}

const char *hs_problem_quantity(const HsProblem *problem)
{
    if (problem->is_gravity)
        return problem->is_earth ? "Geoid height" : "Equipotential height";
    if (problem->flow && problem->screen)
        return "Jump of the potential";
    return problem->is_neumann || problem->flow ? "Potential" : "Solution";
}

const char *hs_problem_unit(const HsProblem *problem)
{
    return problem->is_gravity ? "m" : "";
}

bool hs_problem_is_earth(const HsProblem *problem)
{
    return problem->is_earth;
}

bool hs_problem_needs_split(const HsProblem *problem, HsVec3 centre, double radius, int depth,
                            double slack)
{
    return radius > slack * WIDEST_RADIUS ||
           hs_body_needs_split(problem->body, centre, radius / slack, depth) ||
           hs_problem_has_detail(problem, centre, radius, depth, slack);
}
