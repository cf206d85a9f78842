/* A step leaves out digits that lie far below its error. Here the same is worked out with them. */
#include "base/threads.h"
#include "base/vector.h"
#include "estimator/residual.h"
#include "mesh/triangle.h"
#include "problem/gallery.h"
#include "problem/load.h"
#include "quadrature/edge-graded.h"
#include "quadrature/functional.h"
#include "support/meshes.h"
#include "support/splines.h"
#include "support/steps.h"

static HsRun *run_example(const char *name, int degree, int32_t max_dofs)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_assert_true(hs_gallery_load(name, &settings->problem, NULL));
    settings->degree = degree;
    settings->max_dofs = max_dofs;
    settings->level = 1;
    return hs_test_run(settings);
}

static double omega_of(const HsStep *step)
{
    return hs_problem_spec_omega(&hs_step_settings(step)->problem);
}

/* What is left out adds to the squared error by its own square. */
static void assert_solution_is_close(const HsStep *step)
{
    const HsSpace *space = hs_step_space(step);
    g_autoptr(HsSystem) system =
        hs_system_new(space, omega_of(step), HS_METHOD_AUTO, 0, NULL, NULL);
    g_autofree double *load = hs_load_integrate(hs_step_problem(step), space, NULL, NULL);
    g_autofree double *solution = g_new0(double, space->n_coefficients);
    HsSolveReport report;
    g_assert_true(hs_system_solve(system, load, solution, &report, NULL, NULL));
    hs_add_scaled(space->n_coefficients, -1, hs_step_solution(step), solution);
    g_assert_cmpfloat(sqrt(hs_system_energy(system, solution, NULL)), <,
                      0.02 * hs_step_error(step));
}

/* η², but for a factor h, with W u_h at every node of a rule that resolves f as the load's does. */
static double squared_residual(const HsResidual *residual, HsTriangleId triangle)
{
    HsVec3 corners[3];
    hs_mesh_corners(residual->space->mesh, triangle, corners);
    const HsCell whole = hs_cell_whole(corners);
    HsCell quarters[4];
    hs_cell_quarter(&whole, quarters);
    g_auto(HsNodes) nodes = {0};
    int ends[4];
    hs_edge_graded_fill(&nodes, quarters, residual->space->degree, hs_load_needs_split,
                        residual->problem, ends);
    hs_residual_values(residual, triangle, nodes.n, nodes.points, nodes.values,
                       nodes.values + nodes.n);
    double sum = 0;
    for (int q = 0; q < nodes.n; q++)
        sum += nodes.weights[q] * nodes.values[q] * nodes.values[q];
    return sum;
}

/* Relative to each itself, or to an average one where it is too small to be marked. */
static void assert_indicators_are_close(const HsStep *step)
{
    const HsMesh *mesh = hs_step_mesh(step);
    g_autoptr(HsResidual) residual =
        hs_residual_new(hs_step_problem(step), hs_step_space(step), hs_step_solution(step),
                        omega_of(step), 0, NULL, NULL);
    const double *eta = hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL);
    const double average = sqrt(hs_dot(mesh->n_triangles, eta, eta) / mesh->n_triangles);
    double squares = 0;
    int n = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t += 1 + mesh->n_triangles / 150, n++) {
        const double expected =
            sqrt(hs_mesh_triangle_size(mesh, t) * squared_residual(residual, t));
        const double off = fabs(eta[t] - expected) / fmax(expected, average);
        g_assert_cmpfloat(off, <, 0.05);
        squares += off * off;
    }
    g_assert_cmpfloat(sqrt(squares / n), <, 0.01);
}

static void check_example(const char *name, int degree, int32_t max_dofs)
{
    g_autoptr(HsRun) run = run_example(name, degree, max_dofs);
    for (int i = hs_run_length(run) - 1; i >= 0; i -= 5) {
        assert_solution_is_close(hs_run_step(run, i));
        assert_indicators_are_close(hs_run_step(run, i));
    }
}

static void test_sources(void)
{
    check_example("f1", 1, 3000);
    check_example("f1", 2, 800);
    check_example("f1", 3, 1000);
    check_example("f2", 5, 900);
}

static void test_rough_data(void)
{
    check_example("jump", 1, 400);
    check_example("earth", 1, 400);
}

static void test_kinks(void)
{
    for (int degree = 1; degree <= 4; degree++) {
        g_autoptr(HsRun) run = run_example("f1", degree, 700);
        const HsStep *step = hs_run_step(run, hs_run_length(run) - 1);
        const HsStatistics *statistics = hs_step_statistics(step);
        const double shown = hs_relative_kink_error(hs_step_space(step), hs_step_solution(step),
                                                    statistics->norm * statistics->norm);
        g_assert_cmpfloat(fabs(log(shown / statistics->relative_error)), <, log(3));
    }
}

/* x · a is a spline of every odd degree, so its error is nothing like the one expected. */
static void test_better_than_expected(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_irregular(30, 3);
    g_autoptr(HsSpace) space = hs_test_space(mesh, 3, 0);
    const int n = space->n_coefficients;
    g_autofree double *harmonics = hs_functional_low_harmonics(space, "", NULL, NULL);
    g_autofree double *solution = g_new0(double, n);
    g_autoptr(HsSystem) system = hs_system_new(space, 1, HS_METHOD_AUTO, 0.1, NULL, NULL);
    HsSolveReport report;
    g_assert_true(hs_system_solve(system, harmonics + 3 * n, solution, &report, NULL, NULL));
    /* W z = 2z/3, so u = 3z/2 and its energy is 2π. */
    hs_assert_relative(report.energy, 2 * G_PI, 1e-8);
    g_assert_cmpfloat(hs_relative_kink_error(space, solution, report.energy), <, 1e-7);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    hs_threads_use(0);
    g_test_add_func("/digits/left-out-change-neither-solution-nor-indicators", test_sources);
    g_test_add_func("/digits/left-out-miss-no-jump-and-no-detail", test_rough_data);
    g_test_add_func("/digits/follow-from-kinks-that-show-the-error", test_kinks);
    g_test_add_func("/digits/come-back-for-a-solution-better-than-expected",
                    test_better_than_expected);
    return g_test_run();
}
