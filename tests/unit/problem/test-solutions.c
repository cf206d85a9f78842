/* From a problem as it is typed to its solution. */
#include "support/problems.h"
#include "support/steps.h"

#define Z1 "(0.95*z - 1) / (1.9025 - 1.9*z)^1.5"
#define Z2 Z1 " + (0.95*z + 1) / (1.9025 + 1.9*z)^1.5"
#define U1 "1 / sqrt(1.9025 - 1.9*z)"
#define U2 U1 " - 1 / sqrt(1.9025 + 1.9*z)"

static HsSettings *settings_for(HsDataKind kind, const char *formula, const char *exact)
{
    HsSettings *settings = hs_settings_new();
    const HsProblemSpec spec = formula_spec(kind, formula, exact);
    hs_problem_spec_clear(&settings->problem);
    hs_problem_spec_copy(&spec, &settings->problem);
    return settings;
}

static HsSettings *example_settings(const char *name)
{
    HsSettings *settings = hs_settings_new();
    hs_gallery_load(name, &settings->problem, NULL);
    return settings;
}

/* The share of the vertices with z from `low` to `high`. */
static double share_between(const HsStep *step, double low, double high)
{
    const HsMesh *mesh = hs_step_mesh(step);
    int count = 0;
    for (HsVertexId v = 0; v < mesh->n_vertices; v++)
        count += mesh->vertices[v].z >= low && mesh->vertices[v].z <= high;
    return (double)count / mesh->n_vertices;
}

/* Refines for the data, then solves the example on the same mesh. Returns the data's last step. */
static HsStep *compare_with_example(const char *data, const char *potential, const char *example)
{
    g_autoptr(HsSettings) typed = settings_for(HS_DATA_NEUMANN, data, potential);
    typed->max_dofs = 200;
    g_autoptr(HsRun) run = hs_test_run(typed);
    const HsStep *step = hs_run_last(run);

    g_autoptr(HsSettings) settings = example_settings(example);
    settings->start_mesh = hs_mesh_ref(hs_step_mesh(step));
    g_autoptr(HsStep) expected = hs_test_solve(settings);
    for (HsVertexId v = 0; v < hs_step_space(step)->n_coefficients; v++)
        g_assert_cmpfloat_with_epsilon(hs_step_solution(step)[v], hs_step_solution(expected)[v],
                                       1e-5);
    hs_assert_relative(hs_step_error(step), hs_step_error(expected), 0.01);
    return hs_step_ref(step);
}

/* Each polar cap holds 5% of the area. */
static void test_z1(void)
{
    g_autoptr(HsStep) step = compare_with_example(Z1 " + 1", U1 " - 1", "f1");
    g_assert_cmpfloat(share_between(step, 0.9, 1), >, 0.6);
    g_assert_cmpfloat(share_between(step, -1, -0.9), <, 0.05);
}

static void test_z2(void)
{
    g_autoptr(HsStep) step = compare_with_example(Z2, U2, "f2");
    g_assert_cmpfloat(share_between(step, 0.9, 1), >, 0.25);
    g_assert_cmpfloat(share_between(step, -1, -0.9), >, 0.25);
}

static void test_interior(void)
{
    g_autoptr(HsSettings) settings = settings_for(HS_DATA_NEUMANN, "x + 2*z", "x + 2*z + 7");
    settings->problem.interior = true;
    settings->level = 1;
    g_autoptr(HsStep) step = hs_test_solve(settings);
    g_assert_cmpfloat(hs_step_statistics(step)->l2_error, <, 1e-5);
}

static void test_zero(void)
{
    for (HsDataKind kind = HS_DATA_NEUMANN; kind <= HS_DATA_RHS; kind++) {
        g_autoptr(HsSettings) settings = settings_for(kind, "0", "0");
        g_autoptr(HsRun) run = hs_test_run(settings);
        g_assert_cmpint(hs_run_length(run), ==, 1);
        g_assert_cmpfloat(hs_step_error(hs_run_last(run)), ==, 0);
        g_assert_cmpfloat(hs_step_statistics(hs_run_last(run))->norm, ==, 0);
    }
}

static void test_tiny_omega(void)
{
    g_autoptr(HsSettings) settings = example_settings("jump");
    settings->problem.omega = HS_MIN_OMEGA;
    settings->degree = 2;
    settings->estimators = 0;
    settings->last_step = 0;
    settings->compute_error = false;
    g_autoptr(HsStep) tiny = hs_test_solve(settings);
    g_autoptr(HsSettings) other = hs_settings_copy(settings);
    other->problem.omega = 1;
    g_autoptr(HsStep) plain = hs_test_solve(other);
    for (int32_t i = 0; i < hs_step_space(tiny)->n_coefficients; i++)
        g_assert_cmpfloat_with_epsilon(hs_step_solution(tiny)[i], hs_step_solution(plain)[i], 1e-3);
}

/* Relative error × N^¾, which stays level at the best rate. */
static double efficiency(const HsStep *step)
{
    return hs_step_statistics(step)->relative_error * pow(hs_step_dofs(step), 0.75);
}

static HsStep *last_step(const char *example, HsStrategy strategy)
{
    g_autoptr(HsSettings) settings = example_settings(example);
    settings->strategy = strategy;
    settings->max_dofs = 250;
    g_autoptr(HsRun) run = hs_test_run(settings);
    return hs_step_ref(hs_run_last(run));
}

/* Both converge at the best rate, and bisection pays for its worse angles with a constant. That has
 * no closed form: it is as measured at 414 and 258 unknowns. */
static void test_harmonic_lesson(void)
{
    g_autoptr(HsStep) uniform = last_step("harmonic", HS_STRATEGY_UNIFORM);
    g_autoptr(HsStep) adaptive = last_step("harmonic", HS_STRATEGY_RESIDUAL);
    hs_assert_relative(efficiency(adaptive) / efficiency(uniform), 1.37, 0.05);
}

/* The band holds 15% of the area. */
static void test_jump_lesson(void)
{
    g_autoptr(HsStep) step = last_step("jump", HS_STRATEGY_RESIDUAL);
    g_assert_cmpfloat(share_between(step, 0.35, 0.65), >, 0.5);
    hs_assert_relative(hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL] /
                           hs_step_error(step),
                       1.65, 0.15);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solutions/z1-solves-as-f1-and-refines-at-the-north-pole", test_z1);
    g_test_add_func("/solutions/z2-solves-as-f2-and-refines-at-both-poles", test_z2);
    g_test_add_func("/solutions/an-interior-potential-is-found-up-to-its-constant", test_interior);
    g_test_add_func("/solutions/zero-data-end-at-once-with-zero", test_zero);
    g_test_add_func("/solutions/a-tiny-omega-does-not-shift-the-potential", test_tiny_omega);
    g_test_add_func("/solutions/adaptivity-gains-nothing-on-a-harmonic", test_harmonic_lesson);
    g_test_add_func("/solutions/the-mesh-traces-a-jump", test_jump_lesson);
    return g_test_run();
}
