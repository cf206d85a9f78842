#include "base/threads.h"
#include "base/vector.h"
#include "hypersphere/error.h"
#include "quadrature/functional.h"
#include "solver/cholesky.h"
#include "solver/solve.h"
#include "solver/subspace.h"
#include "support/meshes.h"
#include "support/splines.h"
#include "support/steps.h"

static HsSolveReport solve(const HsSpace *space, double omega, const double *load, HsMethod method,
                           double *solution)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsSystem) system = hs_system_new(space, omega, method, 0, NULL, &error);
    g_assert_no_error(error);
    HsSolveReport report;
    hs_system_solve(system, load, solution, &report, NULL, &error);
    g_assert_no_error(error);
    return report;
}

/* Solves from zero for a load with every frequency in it, and returns the iterations. */
static int solve_rough(HsMesh *taken, int degree, int smoothness, double omega, bool compare)
{
    g_autoptr(HsMesh) mesh = taken;
    g_autoptr(HsSpace) space = hs_space_new(mesh, degree, smoothness, NULL, NULL);
    const int32_t n = space->n_coefficients;
    g_autofree double *load = hs_functional_low_harmonics(space, "", NULL, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    for (HsCoefficientId i = 0; i < n; i++)
        load[i] += load[3 * n + i] + pow(load[i], 0.25) * g_rand_double_range(rand, -0.1, 0.1);

    g_autofree double *fast = g_new0(double, n);
    const HsSolveReport by_cg = solve(space, omega, load, HS_METHOD_FAST, fast);
    if (compare) {
        g_autofree double *dense = g_new0(double, n);
        const HsSolveReport direct = solve(space, omega, load, HS_METHOD_DENSE, dense);
        g_assert_cmpint(direct.iterations, ==, -1);
        hs_assert_relative(by_cg.energy, direct.energy, 1e-5);
        double largest = 0;
        for (HsCoefficientId i = 0; i < n; i++)
            largest = fmax(largest, fabs(dense[i]));
        for (HsCoefficientId i = 0; i < n; i++)
            g_assert_cmpfloat_with_epsilon(fast[i], dense[i], 1e-4 * largest);
    }
    return by_cg.iterations;
}

static void test_iterations(void)
{
    const HsVec3 point = hs_vec3_from_lon_lat(40, -20);
    g_autoptr(HsMesh) even = hs_test_mesh_uniform(4);
    g_assert_cmpint(solve_rough(hs_mesh_new_octahedron(), 1, 0, 1, true), <=, 30);
    g_assert_cmpint(solve_rough(hs_test_mesh_irregular(1200, 4), 1, 0, 1, true), <=, 30);
    g_assert_cmpint(solve_rough(hs_test_mesh_graded(NULL, point, 24), 1, 0, 1, true), <=, 30);
    g_assert_cmpint(solve_rough(hs_test_mesh_graded(even, point, 19), 1, 0, 1, false), <=, 30);
    g_assert_cmpint(solve_rough(hs_test_mesh_uniform(6), 1, 0, 1, false), <=, 30);
}

static void test_omega(void)
{
    const double omegas[] = {HS_MIN_OMEGA, 0.05, -3, HS_MAX_OMEGA};
    for (size_t i = 0; i < G_N_ELEMENTS(omegas); i++)
        g_assert_cmpint(solve_rough(hs_test_mesh_uniform(3), 1, 0, omegas[i], true), <=, 30);
}

static void test_higher_spaces(void)
{
    g_assert_cmpint(solve_rough(hs_test_mesh_irregular(60, 1), 3, 0, 1, true), <=, 60);
    g_assert_cmpint(solve_rough(hs_test_mesh_irregular(20, 1), 5, 1, 1, true), <=, 100);
}

/* The matrix and the product act on the unknowns, so they lead to the energy of a solve. */
static void assert_system_is_solved(int degree, int smoothness, HsMethod method)
{
    g_autoptr(HsMesh) mesh = degree == 1 ? hs_test_mesh_uniform(4) : hs_mesh_new_icosahedron();
    g_autoptr(HsSpace) space = hs_space_new(mesh, degree, smoothness, NULL, NULL);
    g_autoptr(HsSystem) system = hs_system_new(space, 0.5, method, 0, NULL, NULL);
    g_autofree double *load = hs_test_random_spline(space, 2);
    g_autofree double *solution = g_new0(double, space->n_coefficients);
    const HsSolveReport report = solve(space, 0.5, load, method, solution);

    const int n = space->dimension;
    g_autofree double *matrix = hs_system_matrix(system, NULL, NULL);
    g_autofree double *b = g_new(double, n);
    hs_subspace_restrict(space, load, b);
    g_autofree double *x = g_memdup2(b, n * sizeof *b);
    g_assert_true(hs_cholesky_solve(n, matrix, x, NULL, NULL));
    hs_assert_relative(hs_dot(n, b, x), report.energy, 1e-5);
    g_autofree double *product = g_new(double, n);
    g_assert_true(hs_system_apply(system, x, product, NULL, NULL));
    g_assert_cmpfloat(hs_test_max_difference(n, product, b), <, 1e-4);
}

static void test_system(void)
{
    assert_system_is_solved(1, 0, HS_METHOD_FAST);
    assert_system_is_solved(5, 1, HS_METHOD_DENSE);
}

static void test_cholesky(void)
{
    /* min(i, j) + 1 has the factor of all ones, and three tiles here. */
    enum {
        N = 600
    };
    g_autofree double *matrix = g_new(double, N *N);
    double vector[N] = {0};
    for (int k = 0; k < N * N; k++) {
        matrix[k] = MIN(k / N, k % N) + 1;
        vector[k / N] += matrix[k] * sin(k % N);
    }
    g_assert_true(hs_cholesky_solve(N, matrix, vector, NULL, NULL));
    for (int i = 0; i < N; i++)
        g_assert_cmpfloat_with_epsilon(vector[i], sin(i), 1e-9);

    g_autoptr(GError) error = NULL;
    g_assert_false(hs_cholesky_solve(2, (double[]){1, 2, 2, 1}, vector, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_NUMERIC);
}

static void test_memory(void)
{
    g_autoptr(GError) error = NULL;
    g_assert_false(hs_solve_check_memory(4e6, NULL, 1, HS_METHOD_DENSE, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_LIMIT);
    g_assert_nonnull(strstr(error->message, "4000000 unknowns needs about"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    hs_threads_use(0);
    g_test_add_func("/solver/needs-at-most-30-iterations-on-any-mesh", test_iterations);
    g_test_add_func("/solver/copes-with-any-omega", test_omega);
    g_test_add_func("/solver/gives-the-dense-solution-in-higher-spaces", test_higher_spaces);
    g_test_add_func("/solver/offers-the-matrix-and-the-product-that-it-solves-with", test_system);
    g_test_add_func("/solver/factors-by-tiles-and-refuses-an-indefinite-matrix", test_cholesky);
    g_test_add_func("/solver/refuses-what-cannot-fit-with-the-estimate", test_memory);
    return g_test_run();
}
