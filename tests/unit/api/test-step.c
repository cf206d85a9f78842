#include <math.h>

#include "hypersphere/hypersphere.h"

/* The figures are the second row of F1 in adapt/test-reference.c, which gives their source. */
static void test_loop(void)
{
    g_autoptr(HsOptions) options = hs_options_new();
    g_assert_true(hs_options_set(options, "refine", "uniform", NULL));
    g_assert_true(hs_options_set(options, "estimators", "residual", NULL));
    g_assert_true(hs_options_set(options, "steps", "1", NULL));
    g_autoptr(HsStep) first = hs_step_first(options, NULL, NULL);
    g_assert_false(hs_step_is_last(first));
    g_autoptr(HsStep) second = hs_step_next(first, NULL, NULL);
    g_assert_true(hs_step_is_last(second));
    g_assert_cmpint(hs_step_dofs(second), ==, 18);
    g_assert_cmpfloat_with_epsilon(hs_step_error(second), 3.89502, 1e-4);
    g_assert_cmpfloat_with_epsilon(hs_step_estimate(second), 8.6297, 1e-2);

    int32_t n_vertices = 0;
    int32_t n_triangles = 0;
    const double *vertices = hs_step_vertices(second, &n_vertices);
    const int32_t *triangles = hs_step_triangles(second, &n_triangles);
    g_assert_cmpint(n_vertices, ==, 18);
    g_assert_cmpint(n_triangles, ==, 32);
    /* The largest indicator is at the north pole. */
    int32_t worst = 0;
    for (int32_t t = 0; t < n_triangles; t++)
        if (hs_step_indicators(second)[t] > hs_step_indicators(second)[worst])
            worst = t;
    double highest = -1;
    for (int i = 0; i < 3; i++)
        highest = fmax(highest, vertices[3 * triangles[3 * worst + i] + 2]);
    g_assert_cmpfloat(highest, ==, 1);

    double values[2];
    hs_step_evaluate(second, 2, (const double[]){0, 0, 7, 0, 0, 0}, values);
    g_assert_cmpfloat_with_epsilon(values[0], 5.61808, 1e-4);
    g_assert_true(isnan(values[1]));
}

static void test_errors(void)
{
    g_autoptr(HsOptions) options = hs_options_new();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_step_first(options, cancellable, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

    g_clear_error(&error);
    g_assert_true(hs_options_set(options, "xi", "1.5", NULL));
    g_assert_null(hs_step_first(options, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/api/runs-the-loop-and-shows-its-steps", test_loop);
    g_test_add_func("/api/reports-cancellation-and-bad-options", test_errors);
    return g_test_run();
}
