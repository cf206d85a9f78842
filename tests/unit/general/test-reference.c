#include "quadrature/functional.h"
#include "support/cases.h"
#include "support/graded.h"
#include "support/reference.h"

static void test_graded(void)
{
    g_autoptr(HsTestGraded) graded = hs_test_graded_load();
    g_autoptr(HsSpace) space = space_on(hs_mesh_ref(graded->mesh), 1);
    const size_t n = space->n_coefficients;
    g_autofree double *matrix = hs_test_reference_matrix(space);
    g_autofree double *integrals = hs_functional_low_harmonics(space, "", NULL, NULL);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            matrix[i * n + j] += graded->omega * graded->omega * integrals[i] * integrals[j];
    assert_all_close(n * n, matrix, graded->matrix, 1e-8);
}

static void evaluate_wu(const void *data, size_t n, const HsVec3 *points, double *values)
{
    for (size_t q = 0; q < n; q++)
        values[q] = power_wu(*(const int *)data, points[q]);
}

static bool is_large(const void *data, HsVec3 centre, double radius, int depth)
{
    return radius > 0.1;
}

static void assert_scales_harmonics(HsMesh *mesh, int degree)
{
    g_autoptr(HsSpace) space = space_on(mesh, degree);
    const size_t n = space->n_coefficients;
    g_autofree double *matrix = hs_test_reference_matrix(space);
    g_autofree double *spline = new_power_spline(space);
    g_autofree double *product = g_new0(double, n);
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j < n; j++)
            product[i] += matrix[i * n + j] * spline[j];
    const HsIntegrand wu = {1, evaluate_wu, is_large, .data = &degree};
    g_autofree double *expected = hs_functional_integrate(space, &wu, "", NULL, NULL);
    assert_all_close(n, product, expected, 1e-8);
}

static void test_every_degree(void)
{
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++)
        assert_scales_harmonics(hs_mesh_new_icosahedron(), degree);
}

static void test_huge_triangles(void)
{
    assert_scales_harmonics(hs_mesh_new_octahedron(), 5);
    assert_scales_harmonics(new_tetrahedron(-19.47), 3);
    assert_scales_harmonics(new_tetrahedron(-2), 1);
}

static void test_slivers(void)
{
    assert_scales_harmonics(new_slivers(), 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reference/matches-the-independent-matrix", test_graded);
    g_test_add_func("/reference/scales-harmonics-in-every-degree", test_every_degree);
    g_test_add_func("/reference/scales-harmonics-on-huge-triangles", test_huge_triangles);
    g_test_add_func("/reference/scales-harmonics-on-slivers", test_slivers);
    return g_test_run();
}
