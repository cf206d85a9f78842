/* The figures of single steps, against values computed apart from this project. */
#include "estimator/residual-integrals.h"
#include "mesh/refine.h"
#include "problem/gallery.h"
#include "problem/load.h"
#include "solver/solve.h"
#include "support/graded.h"
#include "support/meshes.h"
#include "support/steps.h"

typedef struct {
    int dofs;
    double error, relative_error, north_pole, residual, hierarchical;
} Row;

/* With ω = 1 and s = ½ on the uniformly refined octahedron. They come from a separate calculation
 * by other formulas than the library's, which gives the errors to 6 digits, θ to 5 and η to 3. Two
 * unrelated calculations agree on the first relative error, and on flat triangles Bempp-cl and
 * H2Lib give 0.102 for the last. */
static const Row F1[] = {{6, 4.866116, 0.9109126, 1.849512, 14.549, 1.42428},
                         {18, 3.89502, 0.7291284, 5.61808, 8.6297, 2.58398},
                         {66, 2.663916, 0.4986718, 10.6132, 5.0698, 2.26477},
                         {258, 1.497638, 0.2803504, 15.93302, 2.8219, 1.3615},
                         {1026, 0.9322103, 0.1745051, 19.32825, 1.6649, 1.01695},
                         {4098, 0.5248909, 0.09825696, 19.77153, NAN, NAN}};

static const Row F2[] = {{6, 7.034684, 0.9114625, 1.9, 20.74, 2.10842},
                         {18, 5.517089, 0.7148324, 6.076351, 12.218, 3.65696},
                         {66, 3.76805, 0.4882147, 11.09503, 7.1704, 3.20217},
                         {258, 2.117439, 0.2743502, 16.41924, 3.9898, 1.92447},
                         {1026, 1.318059, 0.1707769, 19.81522, 2.354, 1.43781},
                         {4098, 0.7422293, 0.09616837, 20.25866, NAN, NAN}};

static void test_uniform(const void *data)
{
    const Row *rows = data;
    for (int level = 0; level < 6; level++) {
        const Row *row = &rows[level];
        g_autoptr(HsSettings) settings = hs_settings_new();
        hs_gallery_load(rows == F1 ? "f1" : "f2", &settings->problem, NULL);
        settings->level = level;
        settings->last_step = 0;
        settings->estimators = isnan(row->residual) ? 0 : HS_ESTIMATORS_ALL;
        settings->n_probes = 1;
        settings->probes = g_memdup2(&(HsProbe){0, 90, 1}, sizeof(HsProbe));
        g_autoptr(HsStep) step = hs_test_solve(settings);
        g_assert_cmpint(hs_step_dofs(step), ==, row->dofs);
        hs_assert_relative(hs_step_error(step), row->error, 1e-3);
        hs_assert_relative(hs_step_statistics(step)->relative_error, row->relative_error, 1e-3);
        hs_assert_relative(hs_step_probe_values(step)[0], row->north_pole, 1e-4);
        if (!isnan(row->residual)) {
            hs_assert_relative(hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL],
                               row->residual, 2e-2);
            hs_assert_relative(hs_step_statistics(step)->estimates[HS_ESTIMATOR_HIERARCHICAL],
                               row->hierarchical, 5e-3);
        }
    }
}

static void test_graded(void)
{
    g_autoptr(HsTestGraded) graded = hs_test_graded_load();
    g_autoptr(HsSettings) settings = hs_test_settings_for_source(graded->source, graded->omega);
    settings->start_mesh = hs_mesh_ref(graded->mesh);
    settings->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(HsStep) step = hs_test_solve(settings);
    g_autofree double *load =
        hs_load_integrate(hs_step_problem(step), hs_step_space(step), NULL, NULL);

    double largest = 0;
    for (HsVertexId v = 0; v < graded->mesh->n_vertices; v++)
        largest = fmax(largest, fabs(graded->solution[v]));
    for (HsVertexId v = 0; v < graded->mesh->n_vertices; v++) {
        g_assert_cmpfloat_with_epsilon(load[v], graded->load[v], 1e-7);
        g_assert_cmpfloat_with_epsilon(hs_step_solution(step)[v], graded->solution[v],
                                       1e-4 * largest);
    }
    for (HsTriangleId t = 0; t < graded->mesh->n_triangles; t++) {
        hs_assert_relative(hs_step_indicators_of(step, HS_ESTIMATOR_HIERARCHICAL)[t],
                           graded->theta[t], 1e-2);
        hs_assert_relative(hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL)[t], graded->eta[t],
                           5e-2);
    }
    hs_assert_relative(hs_step_error(step), graded->error, 1e-3);
}

/* The two ways to the error share nothing but the solution: one needs the load and the matrix to
 * be right, the other the residual. */
static void assert_errors_agree(const HsStep *step, double tolerance)
{
    g_autoptr(HsResidual) residual =
        hs_residual_new(hs_step_problem(step), hs_step_space(step), hs_step_solution(step),
                        hs_step_settings(step)->problem.omega, 0, NULL, NULL);
    g_autofree HsResidualIntegrals *integrals = hs_residual_integrate(residual, true, NULL, NULL);
    double square = 0;
    for (HsTriangleId t = 0; t < hs_step_mesh(step)->n_triangles; t++)
        square += integrals[t].with_error;
    const double direct = sqrt(square);
    const double norm = hs_step_statistics(step)->norm;
    hs_assert_relative(direct, sqrt(hs_problem_energy(hs_step_problem(step)) - norm * norm),
                       tolerance);
}

/* θ² is a sum of squares of a(e, B') / ‖B'‖. Here both come from the load and the matrix of the
 * mesh that joins the midpoints. */
static void assert_theta_matches_the_finer_system(const HsStep *step)
{
    g_autoptr(HsMesh) finer = hs_mesh_refine_uniform(hs_step_mesh(step), NULL);
    g_autoptr(HsSpace) space = hs_space_new(finer, 1, 0, NULL, NULL);
    g_autoptr(HsSystem) system = hs_system_new(space, 1, HS_METHOD_DENSE, 0, NULL, NULL);
    g_autofree double *matrix = hs_system_matrix(system, NULL, NULL);
    g_autofree double *load = hs_load_integrate(hs_step_problem(step), space, NULL, NULL);
    g_autofree double *solution =
        hs_space_prolong(hs_step_space(step), hs_step_solution(step), space);
    g_autofree double *product = g_new(double, finer->n_vertices);
    hs_system_apply(system, solution, product, NULL, NULL);

    const HsMesh *mesh = hs_step_mesh(step);
    g_autofree double *squares = g_new0(double, mesh->n_triangles);
    for (HsTriangleId t = 0; t < finer->n_triangles; t++) {
        const HsVertexId *v = finer->triangles[t];
        for (int i = 0; i < 3 && MIN(v[0], MIN(v[1], v[2])) >= mesh->n_vertices; i++)
            squares[finer->parents[t]] += pow(load[v[i]] - product[v[i]], 2) /
                                          matrix[(size_t)v[i] * finer->n_vertices + v[i]];
    }
    /* Those that matter have at least a tenth of the root mean square. */
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        if (sqrt(squares[t] * mesh->n_triangles) >
            0.1 * hs_step_statistics(step)->estimates[HS_ESTIMATOR_HIERARCHICAL])
            hs_assert_relative(hs_step_indicators_of(step, HS_ESTIMATOR_HIERARCHICAL)[t],
                               sqrt(squares[t]), 1e-2);
}

static void test_near_sources(void)
{
    const HsVec3 peak = hs_vec3_from_lon_lat(25, 40);
    g_autoptr(HsMesh) irregular = hs_test_mesh_irregular(30, 9);
    HsMesh *meshes[] = {hs_test_mesh_irregular(8, 1), hs_mesh_ref(irregular),
                        hs_test_mesh_graded(irregular, peak, 12)};
    for (size_t i = 0; i < G_N_ELEMENTS(meshes); i++) {
        g_autoptr(HsSettings) settings = hs_test_settings_for_source(hs_vec3_scale(peak, 0.995), 1);
        settings->start_mesh = meshes[i];
        settings->estimators = HS_ESTIMATORS_ALL;
        g_autoptr(HsStep) step = hs_test_solve(settings);
        assert_errors_agree(step, 3e-3);
        assert_theta_matches_the_finer_system(step);
    }
}

static void test_adaptive_mesh(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->strategy = HS_STRATEGY_HIERARCHICAL;
    settings->max_dofs = 500;
    g_autoptr(HsRun) run = hs_test_run(settings);
    assert_errors_agree(hs_run_last(run), 3e-3);
    assert_theta_matches_the_finer_system(hs_run_last(run));
}

static void test_direct_error(void)
{
    g_autoptr(HsSettings) settings = hs_test_settings_for_source((HsVec3){0.1, 0.2, 0.6}, 1);
    settings->level = 4;
    g_autoptr(HsStep) step = hs_test_solve(settings);
    g_assert_cmpfloat(hs_step_statistics(step)->relative_error, <, 0.02);
    assert_errors_agree(step, 1e-2);
}

static void test_linear_functions(void)
{
    const char *const names[] = {"x", "y", "z"};
    for (int axis = 0; axis < 3; axis++) {
        g_autoptr(HsSettings) settings = hs_settings_new();
        hs_problem_spec_clear(&settings->problem);
        settings->problem = (HsProblemSpec){.kind = HS_PROBLEM_FORMULA,
                                            .formula = g_strdup_printf("2*%s/3", names[axis]),
                                            .exact = g_strdup(names[axis]),
                                            .data_kind = HS_DATA_RHS,
                                            .omega = 1};
        settings->start_mesh = hs_test_mesh_irregular(axis == 0 ? 8 : axis == 1 ? 90 : 1000, 6);
        g_autoptr(HsStep) step = hs_test_solve(settings);
        const HsVec3 way = {axis == 0, axis == 1, axis == 2};
        for (HsVertexId v = 0; v < hs_step_dofs(step); v++)
            g_assert_cmpfloat_with_epsilon(hs_step_solution(step)[v],
                                           hs_vec3_dot(hs_step_mesh(step)->vertices[v], way), 2e-6);
        g_assert_cmpfloat(hs_step_statistics(step)->relative_error, <, 2e-6);
        g_assert_true(hs_step_is_last(step));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/reference/f1-on-uniform-meshes", F1, test_uniform);
    g_test_add_data_func("/reference/f2-on-uniform-meshes", F2, test_uniform);
    g_test_add_func("/reference/load-solution-and-indicators-on-the-graded-mesh", test_graded);
    g_test_add_func("/reference/a-source-at-0.995-is-integrated-as-well", test_near_sources);
    g_test_add_func("/reference/theta-holds-on-an-adaptive-mesh", test_adaptive_mesh);
    g_test_add_func("/reference/the-direct-error-is-the-lost-energy", test_direct_error);
    g_test_add_func("/reference/x-y-and-z-are-reproduced", test_linear_functions);
    return g_test_run();
}
