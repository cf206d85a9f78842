#include "base/limits.h"
#include "support/problems.h"

static void test_every_example_loads(void)
{
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    g_assert_cmpuint(count, ==, 10);
    g_assert_cmpstr(examples[0].name, ==, "f1");
    g_auto(HsProblemSpec) spec = {0};
    for (size_t i = 0; i < count; i++) {
        g_assert_true(hs_gallery_load(examples[i].name, &spec, NULL));
        g_assert_cmpstr(spec.example, ==, examples[i].name);
        g_assert_true(hs_problem_spec_validate(&spec, NULL));
    }
}

static void test_unknown_example(void)
{
    g_auto(HsProblemSpec) spec = {0};
    g_autoptr(GError) error = NULL;
    hs_gallery_load("f2", &spec, NULL);
    g_assert_false(hs_gallery_load("f3", &spec, &error));
    assert_mentions(error, "\"f3\": choose from f1, f2, harmonic, jump, earth");
    g_assert_cmpuint(spec.n_sources, ==, 2);
}

static void test_copies(void)
{
    g_auto(HsProblemSpec) spec = {0}, copy = {0}, other = {0};
    hs_gallery_load("f2", &spec, NULL);
    hs_problem_spec_copy(&spec, &copy);
    g_assert_true(hs_problem_spec_equal(&spec, &copy));
    copy.sources[1].weight = 2;
    g_assert_false(hs_problem_spec_equal(&spec, &copy));

    hs_gallery_load("earth", &spec, NULL);
    hs_gallery_load("earth", &other, NULL);
    g_assert_true(hs_problem_spec_equal(&spec, &other));
    other.model->s[100] *= 2;
    g_assert_false(hs_problem_spec_equal(&spec, &other));
}

static void test_omega(void)
{
    g_auto(HsProblemSpec) spec = {0};
    hs_gallery_load("f1", &spec, NULL);
    const double bad[] = {0, 1e-300, 1e300, NAN, -INFINITY};
    for (size_t i = 0; i < G_N_ELEMENTS(bad); i++) {
        spec.omega = bad[i];
        assert_refused(&spec, HS_ERROR_USAGE, "omega");
    }
    const double good[] = {HS_MIN_OMEGA, -1, HS_MAX_OMEGA};
    for (size_t i = 0; i < G_N_ELEMENTS(good); i++) {
        spec.omega = good[i];
        g_assert_true(hs_problem_spec_validate(&spec, NULL));
    }
}

static void test_settings_at_odds(void)
{
    HsProblemSpec formula = formula_spec(HS_DATA_RHS, "x", NULL);
    formula.interior = true;
    assert_refused(&formula, HS_ERROR_USAGE, "needs Neumann data");
    formula = formula_spec(HS_DATA_GRAVITY, "x", NULL);
    assert_refused(&formula, HS_ERROR_USAGE, "not gravity");
    for (int kind = HS_PROBLEM_SOURCES; kind <= HS_PROBLEM_MODEL; kind++)
        assert_refused(&(HsProblemSpec){.kind = kind, .omega = 1}, HS_ERROR_USAGE, "");
}

static void test_titles(void)
{
    const HsProblemSpec spec =
        formula_spec(HS_DATA_NEUMANN, "x + x + x + x + x + x +\nx + x + x + x + x + x", NULL);
    g_autofree char *title = hs_problem_spec_title(&spec);
    g_assert_cmpstr(title, ==, "Z = x + x + x + x + x + x + x + x + x + x +…");
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    size_t count;
    const HsExample *examples = hs_gallery_examples(&count);
    for (size_t i = 0; i < count; i++) {
        g_auto(HsProblemSpec) spec = {0};
        g_autoptr(GError) error = NULL;
        hs_gallery_load(examples[i].name, &spec, NULL);
        g_assert_null(hs_problem_new(&spec, &(HsProgress){.cancellable = cancellable}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spec/every-example-loads", test_every_example_loads);
    g_test_add_func("/spec/an-unknown-example-is-refused-with-the-list", test_unknown_example);
    g_test_add_func("/spec/copies-are-equal-and-independent", test_copies);
    g_test_add_func("/spec/omega-zero-tiny-or-huge-is-refused", test_omega);
    g_test_add_func("/spec/settings-at-odds-are-refused", test_settings_at_odds);
    g_test_add_func("/spec/a-title-is-one-short-line", test_titles);
    g_test_add_func("/spec/preparing-can-be-cancelled", test_cancel);
    return g_test_run();
}
