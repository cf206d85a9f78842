#include "problem/problem.h"

#include <hypersphere/error.h>

#include "base/number.h"
#include "formula/formula.h"
#include "geodesy/gravity.h"
#include "harmonics/harmonic-grid.h"
#include "problem/cap.h"
#include "problem/flow.h"
#include "problem/neumann.h"
#include "problem/sources.h"
#include "quadrature/quadtree.h"
#include "samples/coverage.h"
#include "samples/interpolant.h"
#include "surface/screen.h"

/* The degrees of the series for VZ. Past a jump's, the solution is off by under 1e-5. */
#define LEAST_DEGREE 32
#define ROUGH_DEGREE 256
#define MOST_DEGREE 560

/* The mean of interior data, over their mean size, that rounding and interpolation explain. */
#define FORMULA_MEAN_SLACK 1e-4
#define SAMPLES_MEAN_SLACK 1e-2

/* On wider caps the sphere's own curvature is more than a rule of degree 9 resolves. */
#define WIDEST_RADIUS 0.18

/* Detail that is everywhere, in dense samples or a long series, is resolved down to caps of this
 * radius and at least one cut deep. More would cost seconds in every step. */
#define FINEST_RADIUS 0.045

/* A term factor · (function − shift), which is zero without a function. */
typedef struct {
    HsFunction function;
    const void *data;
    double factor, shift;
} Term;

/* Data need not be defined off a screen, where they then count as zero. */
typedef struct {
    Term term;
    const HsFormula *screen;
} Masked;

/* f and u are each a term plus a series. The parts that a kind of problem does not use are NULL. */
struct HsProblem {
    Term rhs, exact;
    HsHarmonicGrid *rhs_series, *exact_series;
    bool has_exact;
    double energy, offset;
    double series_radius; /* the largest cap on which a rule resolves a model */
    bool is_gravity, is_earth, is_neumann;

    HsFormula *screen;
    Masked masked_rhs, masked_exact;

    HsFlow *flow;
    HsSourceField *sources;
    HsFormula *formula, *exact_formula;
    HsCallback *callback, *exact_callback;
    HsQuadtree *quadtree;
    HsInterpolant *interpolant;
    HsCapSolution *cap;
};

static void init_sources(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress)
{
    problem->sources = hs_source_field_new(spec->n_sources, spec->sources);
    problem->rhs = (Term){hs_source_field_rhs, problem->sources, 1, 0};
    problem->exact = (Term){hs_source_field_solution, problem->sources, 1, 0};
    problem->energy = hs_source_field_energy(problem->sources, progress);
}

static void init_flow(HsProblem *problem, const HsProblemSpec *spec)
{
    const HsFlow flow = {spec->flow, spec->screen != NULL};
    problem->flow = g_memdup2(&flow, sizeof flow);
    problem->rhs = (Term){hs_flow_rhs, problem->flow, 1, 0};
    problem->series_radius = INFINITY;
    if (problem->has_exact) {
        problem->exact = (Term){hs_flow_solution, problem->flow, 1, 0};
        problem->energy = hs_flow_energy(problem->flow);
    }
}

static void masked_values(const void *data, size_t n, const HsVec3 *points, double *values)
{
    const Masked *masked = data;
    masked->term.function(masked->term.data, n, points, values);
    for (size_t i = 0; i < n; i++)
        if (!isfinite(values[i]) && !hs_screen_holds(masked->screen, points[i]))
            values[i] = 0;
}

static void mask(Term *term, const HsFormula *screen, Masked *masked)
{
    *masked = (Masked){*term, screen};
    if (screen)
        *term = (Term){masked_values, masked, 1, 0};
}

/* Names the subject of an error from hs_check_values. Returns false. */
static bool blame(GError **error, const char *subject)
{
    if (error && g_error_matches(*error, HS_ERROR, HS_ERROR_NUMERIC))
        g_prefix_error(error, "%s ", subject);
    return false;
}

typedef struct {
    HsSweep sweep;
    const char *subject;
    int least_degree, most_degree;
    double mean_slack;
} NeumannData;

/* Turns the term Z of the right-hand side into f = (VZ ∓ Z) / 2. A constant adds nothing to the
 * exterior f, and interior data have none, so both are taken of Z less its mean. */
static bool init_neumann(HsProblem *problem, bool interior, const NeumannData *data,
                         const HsProgress *progress, GError **error)
{
    HsMoments moments;
    if (!hs_sweep_moments(data->sweep, &moments, progress, error))
        return blame(error, data->subject);
    if (interior && fabs(moments.mean) > data->mean_slack * moments.size) {
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "The interior problem needs Neumann data of mean zero, but their mean is %s",
                    hs_number_text(moments.mean, 6).text);
        return false;
    }
    problem->is_neumann = true;
    problem->offset = interior ? 0 : 0 - moments.mean;
    if (moments.constant) {
        problem->rhs = (Term){0};
        return true;
    }
    problem->rhs.factor = interior ? 0.5 : -0.5;
    problem->rhs.shift = moments.mean;
    g_autoptr(HsHarmonics) layer = hs_neumann_half_layer(
        data->sweep, moments.mean, data->least_degree, data->most_degree, progress, error);
    problem->rhs_series = layer ? hs_harmonic_grid_new(layer, progress, error) : NULL;
    return problem->rhs_series;
}

/* The term of a callback if there is one, or else of the text, which is parsed into `formula`. */
static bool init_term(Term *term, const HsCallback *callback, const char *text, HsFormula **formula,
                      GError **error)
{
    *formula = callback ? NULL : hs_formula_new(text, NULL, error);
    *term = callback ? (Term){hs_callback_values, callback, 1, 0}
                     : (Term){hs_formula_values, *formula, 1, 0};
    return term->data;
}

/* For Neumann data the formula is the potential, and u is that less its mean. */
static bool init_exact_formula(HsProblem *problem, const HsProblemSpec *spec,
                               const HsProgress *progress, GError **error)
{
    Term term;
    problem->exact_callback = hs_callback_ref(spec->exact_callback);
    if (!init_term(&term, problem->exact_callback, spec->exact, &problem->exact_formula, error))
        return false;
    mask(&term, problem->screen, &problem->masked_exact);
    g_autoptr(HsQuadtree) quadtree = hs_quadtree_new(term.function, term.data, progress, error);
    HsMoments moments;
    if (!quadtree || !hs_sweep_moments(hs_quadtree_sweep(quadtree), &moments, progress, error))
        return blame(error, "The exact solution");
    const bool centred = spec->data_kind != HS_DATA_RHS;
    term.shift = centred ? moments.mean : 0;
    if (!centred || !moments.constant)
        problem->exact = term;
    return true;
}

static bool init_formula(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                         GError **error)
{
    if (!hs_problem_spec_check_data(spec, NULL)) {
        problem->is_neumann = spec->data_kind == HS_DATA_NEUMANN;
        problem->offset = spec->saved_offset;
        return true;
    }
    const char *subject = spec->callback ? "The function" : "The formula";
    problem->callback = hs_callback_ref(spec->callback);
    if (!init_term(&problem->rhs, problem->callback, spec->formula, &problem->formula, error))
        return false;
    mask(&problem->rhs, problem->screen, &problem->masked_rhs);
    problem->quadtree = hs_quadtree_new(problem->rhs.function, problem->rhs.data, progress, error);
    if (!problem->quadtree)
        return blame(error, subject);
    if (spec->data_kind == HS_DATA_RHS)
        return true;

    if (problem->has_exact && !spec->exact) {
        problem->cap = hs_cap_solution_new();
        problem->exact = (Term){hs_cap_solution_values, problem->cap, 1, 0};
    }
    const bool rough = hs_quadtree_is_rough(problem->quadtree);
    const NeumannData data = {hs_quadtree_sweep(problem->quadtree), subject,
                              rough ? ROUGH_DEGREE : LEAST_DEGREE,
                              rough ? ROUGH_DEGREE : MOST_DEGREE, FORMULA_MEAN_SLACK};
    return init_neumann(problem, spec->interior, &data, progress, error);
}

static bool init_samples(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                         GError **error)
{
    const HsSamples *samples = spec->samples;
    double largest = 0;
    for (size_t i = 0; i < samples->n; i++)
        largest = MAX(largest, fabs(samples->values[i]));
    if (!hs_check_values(samples->n, samples->points, samples->values, error) ||
        !hs_check_size(largest, error))
        return blame(error, "The sampled field");
    problem->is_gravity = spec->data_kind == HS_DATA_GRAVITY;
    problem->is_earth = problem->is_gravity && hs_gravity_is_earth(samples->gm, samples->radius);
    const double factor =
        problem->is_gravity ? hs_gravity_neumann_per_mgal(samples->gm, samples->radius) : 1;
    g_autoptr(HsSamples) padded = hs_coverage_pad(samples, problem->screen);
    problem->interpolant = hs_interpolant_new(padded, factor, progress, error);
    if (!problem->interpolant)
        return false;
    problem->rhs = (Term){hs_interpolant_values, problem->interpolant, 1, 0};
    if (spec->data_kind == HS_DATA_RHS)
        return true;

    /* Half as much again as the degree that the samples resolve. */
    const double resolved = G_PI / hs_interpolant_spacing(problem->interpolant);
    const int degree = (int)CLAMP(1.5 * resolved, 3 * LEAST_DEGREE, ROUGH_DEGREE);
    const NeumannData data = {hs_interpolant_sweep(problem->interpolant), "The Neumann data",
                              degree, degree, SAMPLES_MEAN_SLACK};
    return init_neumann(problem, spec->interior, &data, progress, error);
}

/* W multiplies degree l by l (l + 1) / (2l + 1). */
static bool init_model(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                       GError **error)
{
    problem->is_gravity = true;
    problem->is_earth = hs_gravity_is_earth(spec->model->gm, spec->model->radius);
    g_autoptr(HsHarmonics) series =
        hs_gravity_heights(spec->model, hs_problem_spec_model_degree(spec));
    for (int l = 0; l <= series->degree; l++) {
        if (!(sqrt(hs_harmonics_power(series, l)) <= HS_MAX_MAGNITUDE)) {
            g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                        "The model's coefficients of degree %d are too large to be true", l);
            return false;
        }
    }
    problem->exact_series = hs_harmonic_grid_new(series, progress, error);
    if (!problem->exact_series)
        return false;
    problem->energy = 0;
    for (int l = 0; l <= series->degree; l++) {
        const double symbol = l * (l + 1.0) / (2 * l + 1);
        problem->energy += 4 * G_PI * symbol * hs_harmonics_power(series, l);
        hs_harmonics_scale(series, l, symbol);
    }
    problem->series_radius = 2.6 / hs_harmonics_typical_degree(series, 10);
    problem->rhs_series = hs_harmonic_grid_new(series, progress, error);
    return problem->rhs_series;
}

static bool init(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                 GError **error)
{
    problem->energy = NAN;
    problem->has_exact = hs_problem_spec_has_exact(spec);
    problem->screen = spec->screen ? hs_formula_new(spec->screen, NULL, NULL) : NULL;
    if (spec->exact && !init_exact_formula(problem, spec, progress, error))
        return false;
    switch (spec->kind) {
    case HS_PROBLEM_SOURCES:
        init_sources(problem, spec, progress);
        return true;
    case HS_PROBLEM_FORMULA:
        return init_formula(problem, spec, progress, error);
    case HS_PROBLEM_SAMPLES:
        return init_samples(problem, spec, progress, error);
    case HS_PROBLEM_MODEL:
        return init_model(problem, spec, progress, error);
    case HS_PROBLEM_FLOW:
        init_flow(problem, spec);
        return true;
    }
    g_assert_not_reached();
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
}

void hs_problem_unref(HsProblem *problem)
{
    if (problem)
        g_atomic_rc_box_release_full(problem, clear_problem);
}

static void evaluate(const Term *term, const HsHarmonicGrid *series, size_t n, const HsVec3 *points,
                     double *values)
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

double hs_problem_stream(const HsProblem *problem, HsVec3 direction, double radius)
{
    return problem->flow
               ? hs_vec3_dot(problem->flow->velocity, direction) * (radius - 1 / (radius * radius))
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

bool hs_problem_needs_split(const HsProblem *problem, HsVec3 centre, double radius, int depth)
{
    if (radius > WIDEST_RADIUS)
        return true;
    if (problem->sources)
        return hs_source_field_needs_split(problem->sources, centre, radius);
    if (problem->quadtree)
        return hs_quadtree_needs_split(problem->quadtree, centre, radius, depth);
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
