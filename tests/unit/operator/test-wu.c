/* W u at points. No expected value is stored: each is worked out here, by another formula. */
#include "operator/general/layer.h"
#include "operator/operator.h"
#include "quadrature/rule.h"
#include "support/cases.h"

enum {
    POINTS = 25
};

/* A rough spline, against −V(Δu) summed over all triangles to 1e-8, with no tree and no edge
 * kernel; test-layer.c holds that sum against the harmonics and the matrix. */
static void assert_matches_plain_sum(HsMesh *taken, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(taken, degree);
    const HsMesh *mesh = space->mesh;
    g_autofree double *spline = hs_test_random_spline(space, 11);
    g_autofree HsTriangleId *all = g_new(HsTriangleId, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        all[t] = t;
    g_autoptr(HsWu) wu = hs_wu_new(space, spline, 0, NULL, NULL);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-8);

    g_assert_cmpint(hs_rule(8)->n, ==, POINTS);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t += 1 + mesh->n_triangles / 40) {
        HsVec3 corners[3], points[POINTS];
        double weights[POINTS], values[POINTS], expected[POINTS] = {0};
        hs_mesh_corners(mesh, t, corners);
        hs_rule_map(hs_rule(8), corners, points, weights, NULL);
        hs_layer_add_near(layer, mesh->n_triangles, all, t, POINTS, points, expected);
        hs_wu_values(wu, t, POINTS, points, values);
        double error = 0, size = 0;
        for (int q = 0; q < POINTS; q++) {
            error += weights[q] * (values[q] - expected[q]) * (values[q] - expected[q]);
            size += weights[q] * expected[q] * expected[q];
        }
        g_assert_cmpfloat(sqrt(error / size), <, tolerance);
    }
}

/* Two Gauss points on a line leave 1e-4 of its field, and a rough spline's lines cancel, the more
 * the finer the mesh. That error is the same in every instruction set, and 2/3 to 3/4 of these. */
static void test_linear(void)
{
    assert_matches_plain_sum(hs_mesh_new_octahedron(), 1, 4.5e-4);
    assert_matches_plain_sum(hs_test_mesh_uniform(2), 1, 1e-3);
    assert_matches_plain_sum(hs_test_mesh_irregular(900, 1), 1, 1.8e-3);
    assert_matches_plain_sum(hs_test_mesh_graded(NULL, hs_vec3_from_lon_lat(1, 2), 22), 1, 4e-3);
}

/* |z| = Σ (2ℓ+1) P_ℓ(0) P_ℓ(z) / (2 − ℓ(ℓ+1)), so W|z| = Σ P_ℓ(0) P_ℓ(z) (2 / (2 − ℓ(ℓ+1)) − 1)
 * over even ℓ. The last term is the potential of the equator, one over an arithmetic-geometric
 * mean, and the rest falls like ℓ⁻³. */
static double wu_of_abs_z(double z)
{
    const double ring = sqrt(1 - z * z);
    double a = sqrt(2 + 2 * ring), b = sqrt(2 - 2 * ring);
    for (int step = 0; step < 12; step++) {
        const double mean = (a + b) / 2;
        b = sqrt(a * b);
        a = mean;
    }
    double sum = -1 / a, at_zero = 1, below = 0, legendre = 1;
    for (int l = 0; l < 4000; l++) {
        if (l % 2 == 0) {
            sum += 2 * at_zero * legendre / (2 - l * (l + 1));
            at_zero *= -(l + 1.0) / (l + 2);
        }
        const double next = ((2 * l + 1) * z * legendre - l * below) / (l + 1);
        below = legendre;
        legendre = next;
    }
    return sum;
}

/* |z| lies in S_1^0 on these meshes. The points come close to edges and corners. */
static void test_kink(void)
{
    for (int level = 0; level <= 4; level += 2) {
        g_autoptr(HsSpace) space = space_on(hs_test_mesh_uniform(level), 1);
        const HsMesh *mesh = space->mesh;
        g_autofree double *spline = g_new(double, mesh->n_vertices);
        for (HsVertexId v = 0; v < mesh->n_vertices; v++)
            spline[v] = fabs(mesh->vertices[v].z);
        g_autoptr(HsWu) wu = hs_wu_new(space, spline, 0, NULL, NULL);
        g_assert_cmpfloat_with_epsilon(hs_wu_spline_integral(wu), 2 * G_PI, 1e-8);
        for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
            const HsVec3 x = point_in(mesh, t, (double[]){1, 0.01, t % 2 ? 0.4 : 1e-3});
            double value;
            hs_wu_values(wu, t, 1, &x, &value);
            g_assert_cmpfloat_with_epsilon(value, wu_of_abs_z(x.z), level == 0 ? 5e-5 : 7e-4);
        }
    }
}

static void test_cubic(void)
{
    assert_matches_plain_sum(hs_test_mesh_irregular(400, 1), 3, 1e-5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/wu/of-a-kink-is-its-legendre-series", test_kink);
    g_test_add_func("/wu/of-a-linear-spline-is-the-plain-sum", test_linear);
    g_test_add_func("/wu/of-a-cubic-spline-is-the-plain-sum", test_cubic);
    return g_test_run();
}
