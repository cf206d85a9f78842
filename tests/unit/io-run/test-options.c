#include <string.h>

#include "hypersphere/error.h"
#include "unit/io-run/support.h"

static void test_defaults(void)
{
    g_autoptr(HsOptions) options = hs_options_new();
    g_assert_true(hs_options_is_empty(options));
    g_autoptr(HsSettings) settings = hs_options_settings(options, NULL, NULL, NULL);
    g_assert_cmpstr(settings->problem.example, ==, "f1");
    g_assert_cmpfloat(settings->problem.omega, ==, 1);
    g_assert_cmpfloat(settings->xi, ==, 0.7);
    g_assert_cmpint(settings->strategy, ==, HS_STRATEGY_RESIDUAL);
    g_assert_cmpint(settings->last_step, ==, -1);
}

static void test_every_setting(void)
{
    g_autoptr(HsSettings) settings = settings_of(
        "--omega 0.5 --source -0.1,0.2,0.3 --source=0,0,0.5,-2 --mesh icosahedron --level 2 "
        "--refine hierarchical --marking maximum --mark-ties --xi .25 --sobolev 0 --steps 3 "
        "--max-dofs 1e5 --tol 1e-3 --estimators both --no-error --method fast --threads 2 "
        "--probe 10,-20 --probe '30, 40, 1.5'");
    const HsProblemSpec *spec = &settings->problem;
    const HsSource sources[] = {{{-0.1, 0.2, 0.3}, 1}, {{0, 0, 0.5}, -2}};
    const HsProbe probes[] = {{10, -20, 1}, {30, 40, 1.5}};
    g_assert_cmpmem(spec->sources, spec->n_sources * sizeof *sources, sources, sizeof sources);
    g_assert_cmpmem(settings->probes, settings->n_probes * sizeof *probes, probes, sizeof probes);
    g_assert_null(spec->example);
    g_assert_cmpfloat(spec->omega, ==, 0.5);
    g_assert_cmpstr(settings->mesh_name, ==, "icosahedron");
    g_assert_cmpint(settings->level, ==, 2);
    g_assert_cmpint(settings->strategy, ==, HS_STRATEGY_HIERARCHICAL);
    g_assert_cmpint(settings->marking, ==, HS_MARKING_MAXIMUM);
    g_assert_true(settings->mark_ties);
    g_assert_cmpfloat(settings->xi, ==, 0.25);
    g_assert_cmpfloat(settings->sobolev, ==, 0);
    g_assert_cmpint(settings->last_step, ==, 3);
    g_assert_cmpint(settings->max_dofs, ==, 100000);
    g_assert_cmpfloat(settings->tolerance, ==, 1e-3);
    g_assert_cmpint(settings->estimators, ==,
                    1 << HS_ESTIMATOR_RESIDUAL | 1 << HS_ESTIMATOR_HIERARCHICAL);
    g_assert_false(settings->compute_error);
    g_assert_cmpint(settings->method, ==, HS_METHOD_FAST);
    g_assert_cmpint(settings->threads, ==, 2);
}

static void test_probes_by_hemisphere(void)
{
    g_autoptr(HsSettings) settings =
        settings_of("--probe 70W,30S --probe 30°S,70°W,2 --probe \"12°30'E,−5\"");
    const HsProbe probes[] = {{-70, -30, 1}, {-70, -30, 2}, {12.5, -5, 1}};
    g_assert_cmpmem(settings->probes, settings->n_probes * sizeof *probes, probes, sizeof probes);
}

static void test_order(void)
{
    g_autoptr(HsSettings) a = settings_of("--interior --exact z --omega 2 --neumann z");
    g_autoptr(HsSettings) b = settings_of("--neumann z --omega 2 --exact z --interior");
    g_assert_true(hs_problem_spec_equal(&a->problem, &b->problem));
    g_assert_true(a->problem.interior);
    g_assert_cmpint(a->problem.data_kind, ==, HS_DATA_NEUMANN);
}

static void test_by_name(void)
{
    g_autoptr(HsOptions) options = hs_options_new();
    g_assert_true(hs_options_set(options, "xi", "0.4", NULL));
    g_assert_false(hs_options_set(options, "xi", "much", NULL));
    g_assert_false(hs_options_set(options, "xi", NULL, NULL));
    g_assert_false(hs_options_set(options, "chi", "0.5", NULL));
    g_assert_true(hs_options_set(options, "mark-ties", NULL, NULL));
    g_assert_true(hs_options_set(options, "no-error", "false", NULL));
    g_autoptr(HsSettings) settings = hs_options_settings(options, NULL, NULL, NULL);
    g_assert_cmpfloat(settings->xi, ==, 0.4);
    g_assert_true(settings->mark_ties);
    g_assert_true(settings->compute_error);
}

static void test_refusals(void)
{
    static const char *const cases[][2] = {
        {"--xi 0,7", "--xi"},
        {"--xi nan", "--xi"},
        {"--omega 1e999", "--omega"},
        {"--steps -1", "--steps"},
        {"--steps 1.5", "--steps"},
        {"--level 99999999999", "--level"},
        {"--tol 0", "--tol"},
        {"--refine often", "uniform|residual|hierarchical"},
        {"--source 1,2", "X,Y,Z"},
        {"--source 0,0,0,1,1", "X,Y,Z"},
        {"--probe 1,,2", "--probe"},
        {"--probe 70W,30E", "--probe"},
        {"--probe 1,2,3N", "--probe"},
        {"--rhs ''", "--rhs"},
        {"--rhs '\xff'", "UTF-8"},
        {"--problem f1 --rhs x", "--problem and --rhs"},
        {"--interior", "--interior"},
        {"--rhs x --interior", "--interior"},
        {"--exact x", "--exact"},
        {"--data-kind rhs", "--data-kind"},
        {"--max-degree 10", "--max-degree"},
        {"--problem earth --data-kind rhs", "gravity model"},
        {"--mesh icosaedron", "icosaedron"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_test_message("case %zu", i);
        g_assert_null(try_settings(cases[i][0], &error));
        g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
}

static void test_resuming(void)
{
    g_autoptr(HsRun) run = run_of("--max-dofs 10 --xi 0.5");
    const int index = hs_step_index(hs_run_last(run));
    resume(run, "--steps 2 --mesh octahedron");
    g_assert_cmpint(hs_step_index(hs_run_last(run)), ==, index + 2);
    g_assert_cmpfloat(hs_step_settings(hs_run_last(run))->xi, ==, 0.5);

    g_autoptr(HsOptions) options = options_of("--level 1", NULL);
    g_autoptr(GError) error = NULL;
    g_assert_false(hs_options_resume(options, run, NULL, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);
    g_assert_cmpint(hs_step_index(hs_run_last(run)), ==, index + 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/options/none-give-the-defaults", test_defaults);
    g_test_add_func("/options/each-reaches-its-setting", test_every_setting);
    g_test_add_func("/options/a-probe-may-name-its-hemispheres", test_probes_by_hemisphere);
    g_test_add_func("/options/their-order-does-not-matter", test_order);
    g_test_add_func("/options/a-refused-value-leaves-the-one-before", test_by_name);
    g_test_add_func("/options/a-slip-is-refused-by-name", test_refusals);
    g_test_add_func("/options/a-resumed-run-counts-steps-from-its-end", test_resuming);
    return g_test_run();
}
