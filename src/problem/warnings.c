/* The equation is diagonal in spherical harmonics, so an exact solution can be tested degree by
 * degree, with no mesh and no singular integral. */
#include "problem/warnings.h"

#include "base/number.h"
#include "formula/formula.h"
#include "geodesy/gravity.h"
#include "harmonics/harmonic-grid.h"
#include "quadrature/quadtree.h"
#include "samples/interpolant.h"

#define DEGREE 64

/* Mismatches that pass, over the size of the data: constants typed to three digits, and noise. */
#define FORMULA_SLACK 0.005
#define SAMPLES_SLACK 0.2

/* The first degrees of a function. */
typedef struct {
    HsHarmonics *series;
    double error; /* bounds that of its quadrature, as a mean over the sphere */
} Spectrum;

static void spectrum_clear(Spectrum *spectrum)
{
    hs_harmonics_free(spectrum->series);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Spectrum, spectrum_clear)

static void collect(void *grid, size_t n, const HsVec3 *points, const double *weights,
                    const double *values)
{
    g_autofree double *masses = g_new(double, n);
    for (size_t i = 0; i < n; i++)
        masses[i] = weights[i] * values[i];
    hs_harmonic_grid_collect(grid, n, points, masses);
}

static HsHarmonics *analyse(HsSweep sweep, const HsProgress *progress)
{
    g_autoptr(HsHarmonicGrid) grid = hs_harmonic_grid_new_collector(DEGREE, NULL);
    if (!grid)
        return NULL;
    sweep.run(sweep.data, DEGREE, collect, grid, progress);
    return hs_harmonic_grid_analyse(grid, progress, NULL);
}

static Spectrum analyse_formula(const char *text, const HsProgress *progress)
{
    g_autoptr(HsFormula) formula = hs_formula_new(text, NULL, NULL);
    g_autoptr(HsQuadtree) tree =
        formula ? hs_quadtree_new(hs_formula_values, formula, progress, NULL) : NULL;
    if (!tree)
        return (Spectrum){0};
    return (Spectrum){analyse(hs_quadtree_sweep(tree), progress), hs_quadtree_error(tree)};
}

/* Samples say nothing of a solution with detail between them. */
static Spectrum analyse_samples(const HsProblemSpec *spec, const HsHarmonics *exact,
                                const HsProgress *progress)
{
    const HsSamples *samples = spec->samples;
    const double factor = spec->data_kind == HS_DATA_GRAVITY
                              ? hs_gravity_neumann_per_mgal(samples->gm, samples->radius)
                              : 1;
    g_autoptr(HsInterpolant) interpolant = hs_interpolant_new(samples, factor, progress, NULL);
    if (!interpolant)
        return (Spectrum){0};
    const double degree = hs_harmonics_typical_degree(exact, 4);
    if (degree > DEGREE / 4.0 || degree * hs_interpolant_spacing(interpolant) > 0.5)
        return (Spectrum){0};
    return (Spectrum){.series = analyse(hs_interpolant_sweep(interpolant), progress)};
}

/* The data of a solution of degree l, over that solution. */
static double symbol(const HsProblemSpec *spec, int l)
{
    if (spec->data_kind != HS_DATA_RHS)
        return spec->interior ? l : -(l + 1);
    return l > 0 ? l * (l + 1.0) / (2 * l + 1) : 4 * G_PI * spec->omega * spec->omega;
}

/* The constant in a potential is left open. */
static int first_degree(const HsProblemSpec *spec)
{
    return spec->data_kind != HS_DATA_RHS;
}

/* The sums over degree l of given · implied and implied², and of (given − factor · implied)²,
 * where `implied` are the data that the exact solution would have. */
typedef struct {
    double cross, implied, mismatch;
} Products;

static Products compare_degree(const HsProblemSpec *spec, const HsHarmonics *data,
                               const HsHarmonics *exact, int l, double factor)
{
    Products sums = {0};
    for (size_t k = hs_harmonic_index(l, 0); k <= hs_harmonic_index(l, l); k++) {
        const double c = symbol(spec, l) * exact->c[k], s = symbol(spec, l) * exact->s[k];
        sums.cross += data->c[k] * c + data->s[k] * s;
        sums.implied += c * c + s * s;
        sums.mismatch += pow(data->c[k] - factor * c, 2) + pow(data->s[k] - factor * s, 2);
    }
    return sums;
}

/* The lowest degree in which `factor` times the solution fails the equation, or −1. By the addition
 * theorem, an error of mean size ε changes the part of degree l by at most ε √(2l + 1). */
static int failing_degree(const HsProblemSpec *spec, const Spectrum *data, const Spectrum *exact,
                          double factor)
{
    double power = 0;
    for (int l = 0; l <= DEGREE; l++)
        power += hs_harmonics_power(data->series, l);
    const double slack = (spec->samples ? SAMPLES_SLACK : FORMULA_SLACK) * sqrt(power);
    for (int l = first_degree(spec); l <= DEGREE; l++) {
        const double error = data->error + fabs(factor * symbol(spec, l)) * exact->error;
        const Products sums = compare_degree(spec, data->series, exact->series, l, factor);
        if (sqrt(sums.mismatch) > slack + sqrt(2 * l + 1) * error)
            return l;
    }
    return -1;
}

/* By least squares. */
static double best_factor(const HsProblemSpec *spec, const Spectrum *data, const Spectrum *exact)
{
    double cross = 0, implied = 0;
    for (int l = first_degree(spec); l <= DEGREE; l++) {
        const Products sums = compare_degree(spec, data->series, exact->series, l, 1);
        cross += sums.cross;
        implied += sums.implied;
    }
    return cross / implied;
}

char *hs_problem_spec_check_exact(const HsProblemSpec *spec, const HsProgress *progress)
{
    if (!spec->exact || spec->screen || spec->body)
        return NULL;
    g_auto(Spectrum) exact = analyse_formula(spec->exact, progress);
    if (!exact.series)
        return NULL;
    g_auto(Spectrum) data = spec->samples ? analyse_samples(spec, exact.series, progress)
                                          : analyse_formula(spec->formula, progress);
    const int degree = data.series ? failing_degree(spec, &data, &exact, 1) : -1;
    if (degree < 0 || !hs_progress_check(progress, NULL))
        return NULL;
    GString *text = g_string_new(NULL);
    g_string_printf(text,
                    "The exact solution is no solution of this problem: it fails the equation in "
                    "the harmonics of degree %d, so the true error will be wrong.",
                    degree);
    const double factor = best_factor(spec, &data, &exact);
    if (fabs(factor) > 1e-6 && fabs(factor) < 1e6 &&
        failing_degree(spec, &data, &exact, factor) < 0)
        g_string_append_printf(text, " Multiplied by %s, it fits.", hs_number_text(factor, 4).text);
    return g_string_free(text, false);
}

static void warn_of_formula(const char *subject, const char *text, GPtrArray *notes)
{
    g_autoptr(HsFormula) formula = text ? hs_formula_new(text, NULL, NULL) : NULL;
    const char *warning = formula ? hs_formula_warning(formula, NULL) : NULL;
    if (warning)
        g_ptr_array_add(notes, g_strdup_printf("Warning: In %s, %s.", subject, warning));
}

void hs_problem_spec_warn(const HsProblemSpec *spec, GPtrArray *notes, const HsProgress *progress)
{
    warn_of_formula("the formula", spec->formula, notes);
    warn_of_formula("the exact solution", spec->exact, notes);
    warn_of_formula("the screen", spec->screen, notes);
    warn_of_formula("the surface", spec->surface_formula, notes);
    if (spec->body && spec->body->has_kinks)
        g_ptr_array_add(
            notes, g_strdup("Warning: The surface has a kink that no edge of the mesh follows. It "
                            "is rounded off over about 3°; a shape model keeps its edges."));
    g_autofree char *mismatch = hs_problem_spec_check_exact(spec, progress);
    if (mismatch)
        g_ptr_array_add(notes, g_strconcat("Warning: ", mismatch, NULL));
}
