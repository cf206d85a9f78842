#include "mesh/locate.h"
#include "mesh/refine.h"
#include "potential/potential.h"
#include "support/cases.h"

static const double RADII[] = {0,        0.3,       0.9,      0.999, 1 - 1e-6, 1 - 1e-9, 1 - 1e-14,
                               1 + 1e-9, 1 + 1e-12, 1 + 1e-4, 1.02,  2,        1e6,      INFINITY};

/* A vertex, a point of an edge, and a point inside the smallest triangle; then random ones. */
static HsVec3 direction(const HsMesh *mesh, int i, GRand *rand)
{
    if (i >= 3)
        return hs_test_random_point(rand);
    return point_in(mesh, smallest_triangle(mesh), (double[]){1, i > 0, i > 1});
}

static double power_potential(int degree, double offset, HsVec3 x, double radius)
{
    double harmonics[HS_MAX_DEGREE + 1], sum = 0;
    power_harmonics(degree, x, harmonics);
    harmonics[0] += offset;
    for (int l = 0; l <= degree; l++)
        sum += harmonics[l] * pow(radius, radius < 1 ? l : -l - 1);
    return sum;
}

static void assert_continues_harmonics(HsMesh *mesh, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(mesh, degree);
    g_autofree double *spline = new_power_spline(space);
    g_autoptr(HsPotential) potential = hs_potential_new(space, spline, 0.25, tolerance, NULL, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(degree);
    for (int i = 0; i < 8; i++) {
        const HsVec3 x = direction(space->mesh, i, rand);
        for (size_t k = 0; k < G_N_ELEMENTS(RADII); k++) {
            const double error = hs_potential_value(potential, x, RADII[k]) -
                                 power_potential(degree, 0.25, x, RADII[k]);
            g_assert_cmpfloat(fabs(error), <, tolerance);
        }
    }
}

static void test_every_degree(void)
{
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++)
        assert_continues_harmonics(hs_test_mesh_irregular(50, degree), degree, 1e-6);
}

static void test_awkward_meshes(void)
{
    for (int degree = 1; degree <= 4; degree += 3) {
        assert_continues_harmonics(hs_mesh_new_octahedron(), degree, 1e-6);
        assert_continues_harmonics(new_tetrahedron(-19.47), degree, 1e-6);
        assert_continues_harmonics(new_slivers(), degree, 1e-6);
        assert_continues_harmonics(new_deeply_graded(), degree, 1e-6);
    }
    assert_continues_harmonics(new_tetrahedron(-2), 1, 1e-6);
}

static void test_clusters(void)
{
    assert_continues_harmonics(hs_test_mesh_uniform(6), 1, 1e-3);
    assert_continues_harmonics(hs_test_mesh_uniform(5), 2, 1e-6);
}

static void test_rough_spline(void)
{
    g_autoptr(HsSpace) coarse = space_on(hs_test_mesh_irregular(500, 1), 2);
    g_autoptr(HsSpace) fine = space_on(hs_mesh_refine_uniform(coarse->mesh, NULL), 2);
    g_autofree double *spline = hs_test_random_spline(coarse, 1);
    g_autofree double *same = hs_space_prolong(coarse, spline, fine);
    g_autoptr(HsPotential) exact = hs_potential_new(coarse, spline, 0, 1e-8, NULL, NULL);
    g_autoptr(HsPotential) quick = hs_potential_new(fine, same, 0, 1e-3, NULL, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 10; i++) {
        const HsVec3 x = direction(coarse->mesh, i, rand);
        for (size_t k = 0; k < G_N_ELEMENTS(RADII); k++)
            g_assert_cmpfloat_with_epsilon(hs_potential_value(quick, x, RADII[k]),
                                           hs_potential_value(exact, x, RADII[k]), 1e-3);
    }
}

static void test_surface(void)
{
    g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(50, 1), 3);
    g_autofree double *spline = hs_test_random_spline(space, 1);
    g_autoptr(HsPotential) potential = hs_potential_new(space, spline, -2, 1e-6, NULL, NULL);
    g_autoptr(HsLocator) locator = hs_locator_new(space->mesh);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (int i = 0; i < 20; i++) {
        const HsVec3 x = direction(space->mesh, i, rand);
        const double value =
            hs_space_value(space, spline, hs_locator_find(locator, x, NULL), x) - 2;
        g_assert_cmpfloat(hs_potential_value(potential, x, 1), ==, value);
        g_assert_cmpfloat_with_epsilon(hs_potential_value(potential, x, 1 + 1e-9), value, 1e-6);
        g_assert_cmpfloat_with_epsilon(hs_potential_value(potential, x, 1 - 1e-9), value, 1e-6);
    }
    g_assert_true(isnan(hs_potential_value(potential, (HsVec3){NAN, 0, 0}, 2)));
    g_assert_true(isnan(hs_potential_value(potential, AXIS, -1)));
}

static void test_cancel(void)
{
    g_autoptr(HsSpace) space = space_on(hs_test_mesh_uniform(2), 1);
    g_autofree double *spline = new_power_spline(space);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GError) error = NULL;
    const HsProgress progress = {.cancellable = cancellable};
    g_assert_null(hs_potential_new(space, spline, 0, 1e-3, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/potential/continues-harmonics-in-every-degree", test_every_degree);
    g_test_add_func("/potential/continues-harmonics-from-awkward-meshes", test_awkward_meshes);
    g_test_add_func("/potential/clusters-keep-to-the-tolerance", test_clusters);
    g_test_add_func("/potential/a-rough-spline-keeps-to-the-tolerance", test_rough_spline);
    g_test_add_func("/potential/meets-the-spline-on-the-sphere", test_surface);
    g_test_add_func("/potential/can-be-cancelled", test_cancel);
    return g_test_run();
}
