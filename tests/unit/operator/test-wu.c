#include "operator/general/layer.h"
#include "operator/operator.h"
#include "quadrature/rule.h"
#include "support/meshes.h"

/* W u of a rough spline, against the plain sum over all triangles. */
static void assert_matches_plain_sum(HsMesh *taken, int degree, double tolerance)
{
    g_autoptr(HsMesh) mesh = taken;
    g_autoptr(HsSpace) space = hs_space_new(mesh, degree, 0, NULL, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(11);
    g_autofree double *spline = g_new(double, space->n_coefficients);
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
        spline[i] = g_rand_double_range(rand, -1, 1);
    g_autofree HsTriangleId *all = g_new(HsTriangleId, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        all[t] = t;
    g_autoptr(HsWu) potential = hs_wu_new(space, spline, NULL, NULL);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-8);

    enum {
        POINTS = 25
    };
    g_assert_cmpint(hs_rule(8)->n, ==, POINTS);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t += 1 + mesh->n_triangles / 40) {
        HsVec3 corners[3];
        HsVec3 points[POINTS];
        double weights[POINTS];
        double values[POINTS];
        double expected[POINTS] = {0};
        hs_mesh_corners(mesh, t, corners);
        hs_rule_map(hs_rule(8), corners, points, weights, NULL);
        hs_wu_values(potential, t, POINTS, points, values);
        hs_layer_add_near(layer, mesh->n_triangles, all, t, POINTS, points, expected);
        double miss = 0;
        double size = 0;
        for (int q = 0; q < POINTS; q++) {
            miss += weights[q] * (values[q] - expected[q]) * (values[q] - expected[q]);
            size += weights[q] * expected[q] * expected[q];
        }
        g_assert_cmpfloat(sqrt(miss / size), <, tolerance);
    }
}

static void test_linear(void)
{
    assert_matches_plain_sum(hs_mesh_new_octahedron(), 1, 1e-2);
    assert_matches_plain_sum(hs_test_mesh_irregular(900, 1), 1, 1e-2);
    assert_matches_plain_sum(hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(1, 2), 22), 1, 1e-2);
}

static void test_cubic(void)
{
    assert_matches_plain_sum(hs_test_mesh_irregular(400, 1), 3, 1e-5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/potential/of-a-linear-spline-is-the-plain-sum", test_linear);
    g_test_add_func("/potential/of-a-cubic-spline-is-the-plain-sum", test_cubic);
    return g_test_run();
}
