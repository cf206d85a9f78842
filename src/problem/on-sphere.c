/* Making a problem ready on the sphere or a screen, where harmonics give the single layer. */
#include <hypersphere/error.h>

#include "geodesy/gravity.h"
#include "problem/neumann.h"
#include "problem/problem-private.h"
#include "surface/screen.h"

/* The degrees of the series for VZ. Past a jump's, the solution is off by under 1e-5. */
#define LEAST_DEGREE 32
#define ROUGH_DEGREE 256
#define MOST_DEGREE 560

static void init_sources(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress)
{
    problem->sources = hs_source_field_new(spec->n_sources, spec->sources);
    problem->rhs = (HsTerm){hs_source_field_rhs, problem->sources, 1, 0};
    problem->exact = (HsTerm){hs_source_field_solution, problem->sources, 1, 0};
    problem->energy = hs_source_field_energy(problem->sources, progress);
}

static void masked_values(const void *data, size_t n, const HsVec3 *points, double *values)
{
    const HsMaskedTerm *masked = data;
    masked->term.function(masked->term.data, n, points, values);
    for (size_t i = 0; i < n; i++)
        if (!isfinite(values[i]) && !hs_screen_holds(masked->screen, points[i]))
            values[i] = 0;
}

static void mask(HsTerm *term, const HsFormula *screen, HsMaskedTerm *masked)
{
    *masked = (HsMaskedTerm){*term, screen};
    if (screen)
        *term = (HsTerm){masked_values, masked, 1, 0};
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
        return hs_problem_blame(error, data->subject);
    if (interior && !hs_problem_check_mean(moments, data->mean_slack, error))
        return false;
    problem->is_neumann = true;
    problem->offset = interior ? 0 : 0 - moments.mean;
    if (moments.constant) {
        problem->rhs = (HsTerm){0};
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
static bool init_term(HsTerm *term, const HsCallback *callback, const char *text,
                      HsFormula **formula, GError **error)
{
    *formula = callback ? NULL : hs_formula_new(text, NULL, error);
    *term = callback ? (HsTerm){hs_callback_values, callback, 1, 0}
                     : (HsTerm){hs_formula_values, *formula, 1, 0};
    return term->data;
}

/* For Neumann data the formula is the potential, and u is that less its mean. */
static bool init_exact_formula(HsProblem *problem, const HsProblemSpec *spec,
                               const HsProgress *progress, GError **error)
{
    HsTerm term;
    problem->exact_callback = hs_callback_ref(spec->exact_callback);
    if (!init_term(&term, problem->exact_callback, spec->exact, &problem->exact_formula, error))
        return false;
    mask(&term, problem->screen, &problem->masked_exact);
    g_autoptr(HsQuadtree) quadtree = hs_quadtree_new(term.function, term.data, progress, error);
    HsMoments moments;
    if (!quadtree || !hs_sweep_moments(hs_quadtree_sweep(quadtree), &moments, progress, error))
        return hs_problem_blame(error, "The exact solution");
    const bool centred = spec->data_kind != HS_DATA_RHS;
    term.shift = centred ? moments.mean : 0;
    if (!centred || !moments.constant)
        problem->exact = term;
    return true;
}

static bool init_formula(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                         GError **error)
{
    const char *subject = spec->callback ? "The function" : "The formula";
    problem->callback = hs_callback_ref(spec->callback);
    if (!init_term(&problem->rhs, problem->callback, spec->formula, &problem->formula, error))
        return false;
    mask(&problem->rhs, problem->screen, &problem->masked_rhs);
    problem->quadtree = hs_quadtree_new(problem->rhs.function, problem->rhs.data, progress, error);
    if (!problem->quadtree)
        return hs_problem_blame(error, subject);
    if (spec->data_kind == HS_DATA_RHS)
        return true;

    if (problem->has_exact && !spec->exact) {
        problem->cap = hs_cap_solution_new();
        problem->exact = (HsTerm){hs_cap_solution_values, problem->cap, 1, 0};
    }
    const bool rough = hs_quadtree_is_rough(problem->quadtree);
    const NeumannData data = {hs_quadtree_sweep(problem->quadtree), subject,
                              rough ? ROUGH_DEGREE : LEAST_DEGREE,
                              rough ? ROUGH_DEGREE : MOST_DEGREE, HS_FORMULA_MEAN_SLACK};
    return init_neumann(problem, spec->interior, &data, progress, error);
}

static bool init_samples(HsProblem *problem, const HsProblemSpec *spec, const HsProgress *progress,
                         GError **error)
{
    if (!hs_problem_take_samples(problem, spec, progress, error))
        return false;
    if (spec->data_kind == HS_DATA_RHS)
        return true;

    /* Half as much again as the degree that the samples resolve. */
    const double resolved = G_PI / hs_interpolant_spacing(problem->interpolant);
    const int degree = (int)CLAMP(1.5 * resolved, 3 * LEAST_DEGREE, ROUGH_DEGREE);
    const NeumannData data = {hs_interpolant_sweep(problem->interpolant), "The Neumann data",
                              degree, degree, HS_SAMPLES_MEAN_SLACK};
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

bool hs_problem_init_on_sphere(HsProblem *problem, const HsProblemSpec *spec,
                               const HsProgress *progress, GError **error)
{
    if (spec->exact && !init_exact_formula(problem, spec, progress, error))
        return false;
    if (spec->kind == HS_PROBLEM_SOURCES)
        init_sources(problem, spec, progress);
    if (spec->kind == HS_PROBLEM_FORMULA)
        return !hs_problem_spec_check_data(spec, NULL) ||
               init_formula(problem, spec, progress, error);
    if (spec->kind == HS_PROBLEM_SAMPLES)
        return init_samples(problem, spec, progress, error);
    return spec->kind != HS_PROBLEM_MODEL || init_model(problem, spec, progress, error);
}
