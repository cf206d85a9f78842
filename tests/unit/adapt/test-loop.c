/* Whole adaptive runs. */
#include "mesh/locate.h"
#include "problem/gallery.h"
#include "support/steps.h"

static void test_optimal_rate(const void *data)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->strategy = GPOINTER_TO_INT(data);
    settings->max_dofs = 2000;
    g_autoptr(HsRun) run = hs_test_run(settings);
    int checked = 0;
    g_autofree double *dofs = g_new(double, hs_run_length(run)),
                      *errors = g_new(double, hs_run_length(run));
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        dofs[i] = hs_step_dofs(step);
        errors[i] = hs_step_error(step);
        if (hs_step_dofs(step) < 200)
            continue;
        checked++;
        g_assert_cmpfloat(hs_step_statistics(step)->relative_error * pow(hs_step_dofs(step), 0.75),
                          <, 4.7);
        /* The estimate is an upper bound, and a sharp one. */
        g_assert_cmpfloat(hs_step_estimate(step), >, hs_step_error(step));
        g_assert_cmpfloat(hs_step_estimate(step), <, 2 * hs_step_error(step));
    }
    g_assert_cmpint(checked, >=, 4);
    g_assert_cmpfloat_with_epsilon(hs_fitted_rate(hs_run_length(run), dofs, errors), -0.75, 0.06);
    /* The error of the uniform mesh of 4098 vertices, from F1 in test-reference.c. */
    g_assert_cmpfloat_with_epsilon(hs_run_dofs_for(run, 0.5248909), 130, 30);
}

static void test_both_poles(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_gallery_load("f2", &settings->problem, NULL);
    settings->max_dofs = 300;
    g_autoptr(HsRun) run = hs_test_run(settings);
    const HsMesh *mesh = hs_step_mesh(hs_run_last(run));
    int at_pole[2] = {0, 0};
    for (HsVertexId v = 0; v < mesh->n_vertices; v++)
        if (fabs(hs_vec3_lat(mesh->vertices[v])) > 75)
            at_pole[mesh->vertices[v].z > 0]++;
    /* Each cap is under 2% of the sphere. */
    g_assert_cmpint(at_pole[0], >, mesh->n_vertices / 5);
    g_assert_cmpint(at_pole[1], >, mesh->n_vertices / 5);
}

static void test_threads(void)
{
    HsRun *runs[2];
    for (int k = 0; k < 2; k++) {
        g_autoptr(HsSettings) settings = hs_settings_new();
        settings->max_dofs = 1000;
        settings->estimators = HS_ESTIMATORS_ALL;
        settings->threads = k + 1;
        runs[k] = hs_test_run(settings);
    }
    g_assert_cmpint(hs_run_length(runs[0]), ==, hs_run_length(runs[1]));
    for (int i = 0; i < hs_run_length(runs[0]); i++) {
        const HsStep *one = hs_run_step(runs[0], i);
        const HsStep *two = hs_run_step(runs[1], i);
        const HsMesh *a = hs_step_mesh(one);
        const HsMesh *b = hs_step_mesh(two);
        g_assert_cmpmem(a->triangles, a->n_triangles * sizeof *a->triangles, b->triangles,
                        b->n_triangles * sizeof *b->triangles);
        g_assert_cmpmem(hs_step_solution(one), a->n_vertices * sizeof(double),
                        hs_step_solution(two), b->n_vertices * sizeof(double));
        g_assert_cmpfloat(hs_step_error(one), ==, hs_step_error(two));
        g_assert_cmpfloat(hs_step_statistics(one)->estimates[HS_ESTIMATOR_HIERARCHICAL], ==,
                          hs_step_statistics(two)->estimates[HS_ESTIMATOR_HIERARCHICAL]);
    }
    hs_run_free(runs[0]);
    hs_run_free(runs[1]);
}

static void test_symmetry(const void *data)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_gallery_load("f2", &settings->problem, NULL);
    settings->strategy = GPOINTER_TO_INT(data);
    settings->mark_ties = true;
    settings->max_dofs = 1500;
    g_autoptr(HsRun) run = hs_test_run(settings);
    const HsMesh *mesh = hs_step_mesh(hs_run_last(run));
    g_autoptr(HsLocator) locator = hs_locator_new(mesh);
    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        const HsVec3 p = mesh->vertices[v];
        const HsVec3 images[] = {{-p.y, p.x, p.z}, {p.x, p.y, -p.z}};
        for (int k = 0; k < 2; k++) {
            double b[3];
            hs_locator_find(locator, images[k], b);
            g_assert_cmpfloat_with_epsilon(fmax(b[0], fmax(b[1], b[2])), 1, 1e-9);
        }
    }
}

static void test_tolerance(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->tolerance = 0.3;
    g_autoptr(HsRun) run = hs_test_run(settings);
    for (int i = 0; i < hs_run_length(run); i++) {
        const HsStep *step = hs_run_step(run, i);
        g_assert_true((hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL] <=
                       0.3 * hs_step_statistics(step)->norm) == (i == hs_run_length(run) - 1));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    const void *residual = GINT_TO_POINTER(HS_STRATEGY_RESIDUAL);
    const void *hierarchical = GINT_TO_POINTER(HS_STRATEGY_HIERARCHICAL);
    g_test_add_data_func("/loop/residual-marking-has-the-optimal-rate", residual,
                         test_optimal_rate);
    g_test_add_data_func("/loop/hierarchical-marking-has-the-optimal-rate", hierarchical,
                         test_optimal_rate);
    g_test_add_func("/loop/crowds-at-both-poles-for-f2", test_both_poles);
    g_test_add_func("/loop/gives-the-same-bits-on-one-thread-and-two", test_threads);
    g_test_add_data_func("/loop/keeps-symmetry-with-residual-ties-alike", residual, test_symmetry);
    g_test_add_data_func("/loop/keeps-symmetry-with-hierarchical-ties-alike", hierarchical,
                         test_symmetry);
    g_test_add_func("/loop/stops-at-the-first-step-within-the-tolerance", test_tolerance);
    return g_test_run();
}
