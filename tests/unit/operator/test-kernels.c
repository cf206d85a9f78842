/* Every variant that this processor runs, against plain formulas and the reference values. */
#include "operator/kernels.h"
#include "support/graded.h"
#include "support/meshes.h"
#include "support/steps.h"

static void test_coupling(const void *data)
{
    hs_isa = GPOINTER_TO_INT(data);
    enum {
        N = 24
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    g_auto(HsCloud) a = {0};
    g_auto(HsCloud) b = {0};
    for (int i = 0; i < N; i++) {
        hs_cloud_push(&a, hs_test_random_point(rand), 1 + g_rand_double(rand));
        hs_cloud_push(&b, hs_test_random_point(rand), 1 + g_rand_double(rand));
    }
    double at_a[N] = {0};
    double at_b[N];
    hs_couple_hypersingular[hs_isa](NULL, &a, &b, at_a, at_b);
    for (int i = 0; i < N; i++) {
        double expected[2] = {0, 0};
        for (int j = 0; j < N; j++) {
            const double r[2] = {hs_vec3_distance(hs_cloud_point(&a, i), hs_cloud_point(&b, j)),
                                 hs_vec3_distance(hs_cloud_point(&b, i), hs_cloud_point(&a, j))};
            for (int k = 0; k < 2; k++)
                expected[k] -= (k ? a : b).w[j] * (pow(r[k], -3) + 1 / (4 * r[k])) / (4 * G_PI);
        }
        hs_assert_relative(at_a[i], expected[0], 3e-8);
        hs_assert_relative(at_b[i], expected[1], 3e-8);
    }
}

static void test_reference(const void *data)
{
    hs_isa = GPOINTER_TO_INT(data);
    g_autoptr(HsTestGraded) graded = hs_test_graded_load();
    g_autoptr(HsSettings) settings = hs_test_settings_for_source(graded->source, graded->omega);
    settings->start_mesh = hs_mesh_ref(graded->mesh);
    settings->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(HsStep) step = hs_test_solve(settings);
    hs_assert_relative(hs_step_error(step), graded->error, 1e-4);
    hs_assert_relative(hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL], graded->residual,
                       5e-3);
    hs_assert_relative(hs_step_statistics(step)->estimates[HS_ESTIMATOR_HIERARCHICAL],
                       graded->hierarchical, 2e-3);

    /* Large enough for a far field. These are a row of F1 in adapt/test-reference.c, which says how
     * it was obtained. */
    g_autoptr(HsSettings) f1 = hs_settings_new();
    f1->level = 4;
    f1->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(HsStep) fine = hs_test_solve(f1);
    hs_assert_relative(hs_step_error(fine), 0.9322103, 1e-4);
    hs_assert_relative(hs_step_statistics(fine)->estimates[HS_ESTIMATOR_RESIDUAL], 1.6649, 5e-3);
    hs_assert_relative(hs_step_statistics(fine)->estimates[HS_ESTIMATOR_HIERARCHICAL], 1.01695,
                       3e-3);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (HsIsa isa = HS_ISA_PORTABLE; isa <= hs_isa_best(); isa++) {
        g_autofree char *first = g_strdup_printf("/%s/sums-the-plain-kernel", hs_isa_names[isa]);
        g_autofree char *second =
            g_strdup_printf("/%s/gives-the-reference-values", hs_isa_names[isa]);
        g_test_add_data_func(first, GINT_TO_POINTER(isa), test_coupling);
        g_test_add_data_func(second, GINT_TO_POINTER(isa), test_reference);
    }
    return g_test_run();
}
