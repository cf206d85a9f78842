#include <glib/gstdio.h>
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

typedef struct {
    int destroyed, reports;
} Counts;

/* W + ∫ takes z to 2 z / 3. */
static void two_thirds_of_z(size_t n, const double *points, double *values, void *counts)
{
    for (size_t i = 0; i < n; i++)
        values[i] = 2 * points[3 * i + 2] / 3;
}

static void count_destruction(void *counts)
{
    ((Counts *)counts)->destroyed++;
}

static void count_report(const char *phase, double fraction, void *counts)
{
    ((Counts *)counts)->reports++;
}

static HsStep *own_step(Counts *counts)
{
    static const double vertices[] = {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1};
    static const int32_t triangles[] = {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2};
    g_autoptr(HsOptions) options = hs_options_new();
    g_assert_true(hs_options_set_mesh(options, 4, vertices, 4, triangles, NULL));
    g_assert_true(
        hs_options_set_function(options, "rhs", two_thirds_of_z, counts, count_destruction, NULL));
    g_assert_true(hs_options_set(options, "probe", "0,90,2", NULL));
    g_autoptr(GCancellable) monitor = hs_monitor_new(count_report, NULL, counts);
    return hs_step_first(options, monitor, NULL);
}

static void test_own_problem(void)
{
    Counts counts = {0};
    HsStep *step = own_step(&counts);
    g_assert_cmpint(counts.reports, >, 0);
    g_assert_cmpfloat_with_epsilon(hs_step_energy(step), 8 * G_PI / 9, 1e-4);
    size_t n_probes = 0;
    g_assert_cmpfloat_with_epsilon(hs_step_probes(step, &n_probes)[0], 0.25, 1e-4);
    g_assert_cmpuint(n_probes, ==, 1);

    g_autofree double *c = hs_step_coefficients(step, NULL, NULL);
    g_autofree double *b = hs_step_load(step, NULL, NULL);
    g_autofree double *a = hs_step_matrix(step, NULL, NULL);
    g_autoptr(HsProduct) product = hs_product_new(step, NULL, NULL);
    g_assert_cmpint(counts.destroyed, ==, 0);
    hs_step_unref(step);
    g_assert_cmpint(counts.destroyed, ==, 1);
    double y[4];
    hs_product_apply(product, c, y);
    for (int i = 0; i < 4; i++) {
        double row = 0;
        for (int j = 0; j < 4; j++)
            row += a[4 * i + j] * c[j];
        g_assert_cmpfloat_with_epsilon(row, b[i], 1e-10);
        g_assert_cmpfloat_with_epsilon(y[i], b[i], 1e-10);
    }
}

static void test_save_and_load(void)
{
    Counts counts = {0};
    g_autoptr(HsStep) first = own_step(&counts);
    g_autoptr(HsStep) second = hs_step_next_by_marks(first, (uint8_t[]){0, 1, 0, 0}, NULL, NULL);
    g_autofree char *path = NULL;
    g_assert_true(g_close(g_file_open_tmp("api-XXXXXX.hsphere", &path, NULL), NULL));
    g_assert_true(hs_run_save(path, 2, (HsStep *[]){first, second}, NULL, NULL));
    g_autoptr(GPtrArray) steps = hs_run_load(path, NULL, NULL);
    g_remove(path);
    g_assert_cmpuint(steps->len, ==, 2);
    g_assert_cmpfloat(hs_step_statistic(steps->pdata[0], "marked"), ==, 1);
    g_assert_cmpfloat(hs_step_energy(steps->pdata[1]), ==, hs_step_energy(second));
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_step_next(steps->pdata[1], NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);
}

static void test_preconditions(void)
{
    g_test_expect_message(NULL, G_LOG_LEVEL_CRITICAL, "hs_step_first*options*");
    g_test_expect_message(NULL, G_LOG_LEVEL_CRITICAL, "hs_step_dofs*step*");
    g_test_expect_message(NULL, G_LOG_LEVEL_CRITICAL, "hs_run_save*n_steps*");
    g_assert_null(hs_step_first(NULL, NULL, NULL));
    g_assert_cmpint(hs_step_dofs(NULL), ==, 0);
    g_assert_false(hs_run_save("none.hsphere", 0, NULL, NULL, NULL));
    g_test_assert_expected_messages();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/api/runs-the-loop-and-shows-its-steps", test_loop);
    g_test_add_func("/api/reports-cancellation-and-bad-options", test_errors);
    g_test_add_func("/api/gives-the-system-of-a-mesh-and-function-of-one-s-own", test_own_problem);
    g_test_add_func("/api/saves-and-loads-steps-with-their-marks", test_save_and_load);
    g_test_add_func("/api/a-broken-precondition-is-logged", test_preconditions);
    return g_test_run();
}
