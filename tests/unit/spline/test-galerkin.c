/* The whole loop in spaces of higher degree and smoothness. */
#include "adapt/field.h"
#include "mesh/locate.h"
#include "support/meshes.h"
#include "support/splines.h"
#include "support/steps.h"

static HsSettings *settings_for(HsVec3 source, int degree, int smoothness)
{
    HsSettings *settings = hs_test_settings_for_source(source, 1);
    settings->degree = degree;
    settings->smoothness = smoothness;
    settings->estimators = 0;
    settings->strategy = HS_STRATEGY_UNIFORM;
    return settings;
}

/* On the octahedron with a source on the axis; from a separate calculation by other formulas than
 * the library's, good to 3 digits. */
static void test_reference(void)
{
    static const double heights[2] = {0.5, 0.95};
    static const struct {
        int degree, smoothness, dimension;
        double errors[2];
    } rows[] = {
        {1, 0, 6, {0.3017, 0.9109}},     {2, 0, 18, {0.1496, 0.8081}},
        {3, 0, 38, {0.03054, 0.6717}},   {4, 0, 66, {0.01479, 0.5441}},
        {5, 0, 102, {0.0057, 0.4268}},   {5, 1, 60, {0.01304, 0.7227}},
        {8, 2, 126, {0.003714, 0.5426}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        for (int j = 0; j < 2; j++) {
            g_autoptr(HsSettings) settings =
                settings_for((HsVec3){0, 0, heights[j]}, rows[i].degree, rows[i].smoothness);
            g_autoptr(HsStep) step = hs_test_solve(settings);
            g_test_message("S_%d^%d, z = %.2f: %.6g", rows[i].degree, rows[i].smoothness,
                           heights[j], hs_step_statistics(step)->relative_error);
            g_assert_cmpint(hs_step_dofs(step), ==, rows[i].dimension);
            hs_assert_relative(hs_step_statistics(step)->relative_error, rows[i].errors[j], 0.005);
        }
    }
}

/* u is a sum of harmonics of degree d, d − 2, …, which the space holds, and `stray` times one of
 * degree d + 1. W multiplies them by ℓ(ℓ + 1)/(2ℓ + 1), and the ω term the constant by 4π. */
static void pose_harmonics(HsProblemSpec *problem, int degree, const char *stray)
{
    GString *u = g_string_new(degree % 2 ? "0" : "1");
    GString *f = g_string_new(degree % 2 ? "0" : "4 * pi");
    for (int l = degree + 1; l > 0; l -= l > degree ? 1 : 2) {
        g_autofree char *term =
            g_strdup_printf("%s * Y(%d, %d)", l > degree ? stray : "1", l, l / 2);
        g_string_append_printf(u, " + %s", term);
        g_string_append_printf(f, " + %d / %d * %s", l * (l + 1), 2 * l + 1, term);
    }
    hs_problem_spec_clear(problem);
    *problem = (HsProblemSpec){.kind = HS_PROBLEM_FORMULA,
                               .data_kind = HS_DATA_RHS,
                               .formula = g_string_free(f, FALSE),
                               .exact = g_string_free(u, FALSE),
                               .omega = 1};
}

static void test_harmonics(void)
{
    for (int pair = 0; pair < HS_TEST_N_PAIRS; pair++) {
        g_autoptr(HsSettings) settings =
            settings_for((HsVec3){0}, hs_test_pairs[pair][0], hs_test_pairs[pair][1]);
        pose_harmonics(&settings->problem, settings->degree, "0");
        settings->start_mesh = hs_test_mesh_irregular(10, 1);
        settings->compute_error = false;
        g_autoptr(HsStep) step = hs_test_solve(settings);
        g_autoptr(HsField) field = hs_field_new(step, HS_FIELD_ERROR, 1, NULL, NULL);
        g_autoptr(HsLocator) locator = hs_locator_new(hs_step_mesh(step));
        g_autoptr(GRand) rand = g_rand_new_with_seed(1);
        for (int i = 0; i < 500; i++) {
            const HsVec3 x = hs_test_random_point(rand);
            double error = NAN;
            hs_field_values(field, hs_locator_find(locator, x, NULL), 1, &x, &error);
            g_assert_cmpfloat(fabs(error), <, 1e-6);
        }
    }
}

/* The stray harmonic is so faint that the last error is under 1e-6 of the whole, where a rule too
 * coarse for the other harmonics would flatten the curve. */
static void test_rates(void)
{
    static const struct {
        int degree, smoothness;
        const char *stray;
    } cases[] = {{2, 0, "2e-3"}, {3, 0, "2e-3"}, {5, 1, "5e-2"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        double errors[2];
        for (int k = 0; k < 2; k++) {
            g_autoptr(HsSettings) settings =
                settings_for((HsVec3){0}, cases[i].degree, cases[i].smoothness);
            pose_harmonics(&settings->problem, cases[i].degree, cases[i].stray);
            settings->level = 2 + k;
            g_autoptr(HsStep) step = hs_test_solve(settings);
            errors[k] = hs_step_statistics(step)->relative_error;
        }
        const double rate = log2(errors[0] / errors[1]);
        g_test_message("S_%d^%d: rate %.2f down to %.2g", cases[i].degree, cases[i].smoothness,
                       rate, errors[1]);
        g_assert_cmpfloat(errors[1], <, 1e-6);
        g_assert_cmpfloat_with_epsilon(rate, cases[i].degree + 0.5, 0.25);
    }
}

static void test_adaptive(void)
{
    const int cases[][3] = {{5, 1, 3}, {8, 2, 1}}; /* degree, smoothness, steps */
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(HsSettings) settings =
            settings_for((HsVec3){0, 0, 0.8}, cases[i][0], cases[i][1]);
        settings->strategy = HS_STRATEGY_RESIDUAL;
        settings->estimators = HS_ESTIMATORS_DRIVING;
        settings->last_step = cases[i][2];
        g_autoptr(HsRun) run = hs_test_run(settings);
        for (int k = 1; k < hs_run_length(run); k++) {
            const HsStatistics *now = hs_step_statistics(hs_run_step(run, k));
            g_test_message("%d unknowns: error %.3g, effectivity %.2f",
                           hs_step_dofs(hs_run_step(run, k)), now->relative_error,
                           now->estimates[HS_ESTIMATOR_RESIDUAL] / now->error);
            g_assert_cmpfloat(now->error, <, hs_step_error(hs_run_step(run, k - 1)));
            g_assert_cmpfloat(now->estimates[HS_ESTIMATOR_RESIDUAL], >, now->error);
            g_assert_cmpfloat(now->estimates[HS_ESTIMATOR_RESIDUAL], <, 10 * now->error);
        }
        g_assert_cmpfloat(hs_step_error(hs_run_last(run)), <,
                          hs_step_error(hs_run_step(run, 0)) / 2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/galerkin/dimensions-and-errors-match-the-reference", test_reference);
    g_test_add_func("/galerkin/reproduces-harmonics-of-degree-d-and-every-second-below",
                    test_harmonics);
    g_test_add_func("/galerkin/converges-at-rate-d-and-a-half-past-1e-6", test_rates);
    g_test_add_func("/galerkin/smooth-splines-refine-adaptively", test_adaptive);
    return g_test_run();
}
