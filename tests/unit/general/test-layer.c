#include "base/gauss.h"
#include "operator/general/layer.h"
#include "support/cases.h"
#include "support/reference.h"

/* From the middle of a triangle to its very edges and corners. */
static const double POINTS[][3] = {
    {1, 1, 1},       {0.7, 0.2, 0.1}, {1e-2, 0.3, 0.7}, {0.5, 1e-5, 0.5}, {0.9, 0.1, 1e-11},
    {1, 1e-3, 2e-3}, {1e-9, 1, 1e-9}, {0, 0.4, 0.6},    {0, 0, 1},
};
#define N_POINTS G_N_ELEMENTS(POINTS)

static void apply(const HsLayer *layer, const HsMesh *mesh, HsTriangleId target, size_t n,
                  const HsVec3 *points, double *values)
{
    g_autofree HsTriangleId *all = g_new(HsTriangleId, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        all[t] = t;
    memset(values, 0, n * sizeof *values);
    hs_layer_add_near(layer, mesh->n_triangles, all, target, n, points, values);
}

static void assert_scales_harmonics(HsMesh *mesh, int degree, double tolerance)
{
    g_autoptr(HsSpace) space = space_on(mesh, degree);
    g_autofree double *spline = new_power_spline(space);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, tolerance);
    const int32_t n_triangles = space->mesh->n_triangles;
    for (HsTriangleId t = 0; t < n_triangles; t += 1 + n_triangles / 30) {
        HsVec3 points[N_POINTS];
        double values[N_POINTS];
        for (size_t q = 0; q < N_POINTS; q++)
            points[q] = point_in(space->mesh, t, POINTS[q]);
        apply(layer, space->mesh, t, N_POINTS, points, values);
        for (size_t q = 0; q < N_POINTS; q++)
            g_assert_cmpfloat(fabs(values[q] - power_wu(degree, points[q])), <, 3 * tolerance);
    }
}

static void test_every_degree(void)
{
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++) {
        assert_scales_harmonics(hs_test_mesh_irregular(40, degree), degree, 1e-5);
        assert_scales_harmonics(hs_test_mesh_irregular(40, degree), degree, 1e-10);
    }
}

static void test_awkward_meshes(void)
{
    for (int degree = 1; degree <= 7; degree += 3) {
        assert_scales_harmonics(hs_mesh_new_octahedron(), degree, 1e-8);
        assert_scales_harmonics(new_tetrahedron(-19.47), degree, 1e-8);
        assert_scales_harmonics(new_slivers(), degree, 1e-8);
        /* The slopes of the rounded coefficients jump by 1e-16 over the size of a triangle. */
        assert_scales_harmonics(new_deeply_graded(), degree, 1e-6);
    }
    assert_scales_harmonics(new_tetrahedron(-2), 1, 1e-8);
}

/* Gauss points crowded toward both ends, for a logarithm there. */
static double crowd(const HsGauss *gauss, int i, double *weight)
{
    const double t = gauss->nodes[i], rising = pow(t, 3), falling = pow(1 - t, 3);
    *weight *= gauss->weights[i] * 3 * pow(t * (1 - t) / (rising + falling), 2);
    return rising / (rising + falling);
}

/* ∫ (W u) v over one triangle. */
static double pair_on(const HsLayer *layer, const HsSpace *space, const double *v, HsTriangleId t)
{
    enum {
        SIDE = 56,
        N = SIDE * SIDE
    };
    HsVec3 corners[3], points[N];
    double weights[N], values[N];
    hs_mesh_corners(space->mesh, t, corners);
    for (int q = 0; q < N; q++) {
        weights[q] = hs_vec3_det(corners[0], corners[1], corners[2]);
        const double out = crowd(hs_gauss(SIDE), q / SIDE, &weights[q]);
        const double across = crowd(hs_gauss(SIDE), q % SIDE, &weights[q]);
        const HsVec3 flat =
            hs_vec3_combine(corners, (double[]){1 - out, out * (1 - across), out * across});
        points[q] = hs_vec3_normalize(flat);
        weights[q] *= out / pow(hs_vec3_norm(flat), 3);
    }
    apply(layer, space->mesh, t, N, points, values);
    double sum = 0;
    for (int q = 0; q < N; q++)
        sum += weights[q] * values[q] * hs_space_value(space, v, t, points[q]);
    return sum;
}

/* A random spline has kinks, so this is the test of the line densities. */
static void test_against_matrix(void)
{
    for (int degree = 1; degree <= 4; degree += 3) {
        g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(10, degree), degree);
        const size_t n = space->n_coefficients;
        g_autofree double *u = hs_test_random_spline(space, 1);
        g_autofree double *matrix = hs_test_reference_matrix(space);
        double expected = 0, energy = 0;
        for (size_t k = 0; k < n * n; k++)
            expected += u[k / n] * matrix[k] * u[k % n];
        g_autoptr(HsLayer) layer = hs_layer_new(space, u, 1e-8);
        for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
            energy += pair_on(layer, space, u, t);
        g_assert_cmpfloat(fabs(energy / expected - 1), <, 1e-8);
    }
}

static void test_charges(void)
{
    g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(100, 1), 3);
    g_autofree double *spline = hs_test_random_spline(space, 2);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-8);
    g_autoptr(HsLayer) exact = hs_layer_new(space, spline, 1e-12);
    const HsTriangleId source = 7;
    HsVec3 corners[3], centre;
    g_auto(HsCloud) charges = {0};
    double size = 0;
    hs_mesh_corners(space->mesh, source, corners);
    const double radius = hs_triangle_cap(corners, &centre);
    hs_layer_charges(layer, source, radius, &charges);
    const int n = charges.n;
    for (int i = 0; i < n; i++)
        size += fabs(charges.w[i]);

    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        const HsVec3 x = point_in(space->mesh, t, POINTS[0]);
        if (hs_vec3_angle(x, centre) < 2 * radius)
            continue;
        double value = 0, expected = 0;
        for (int i = 0; i < n; i++)
            value += charges.w[i] / hs_vec3_distance(x, hs_cloud_point(&charges, i));
        hs_layer_add_near(exact, 1, &source, t, 1, &x, &expected);
        g_assert_cmpfloat(fabs(value - expected), <, 1e-8 * size / hs_vec3_distance(x, centre));
    }
}

/* Among many points, distant sources are interpolated; at a single point they are not. */
static void assert_same_among_many(HsMesh *mesh, int degree, double tolerance)
{
    enum {
        N = 400
    };
    g_autoptr(HsSpace) space = space_on(mesh, degree);
    g_autofree double *spline = hs_test_random_spline(space, 3);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, tolerance);
    g_autoptr(HsLayer) exact = hs_layer_new(space, spline, 1e-3 * tolerance);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    const HsTriangleId target = smallest_triangle(space->mesh);
    HsVec3 points[N];
    for (size_t q = 0; q < N; q++) {
        const double anywhere[3] = {g_rand_double(rand), g_rand_double(rand), g_rand_double(rand)};
        points[q] = point_in(space->mesh, target, q < N_POINTS ? POINTS[q] : anywhere);
    }
    double values[N], expected[2 * N_POINTS];
    apply(layer, space->mesh, target, N, points, values);
    for (size_t q = 0; q < 2 * N_POINTS; q++)
        apply(exact, space->mesh, target, 1, &points[q], &expected[q]);
    /* W u is large on the edges, so the points inside are also judged on their own. */
    assert_all_close(N_POINTS, values, expected, 3 * tolerance);
    assert_all_close(N_POINTS, values + N_POINTS, expected + N_POINTS, 3 * tolerance);
}

static void test_many_points(void)
{
    assert_same_among_many(hs_test_mesh_irregular(200, 1), 3, 1e-5);
    assert_same_among_many(hs_test_mesh_irregular(200, 2), 8, 1e-8);
    assert_same_among_many(new_slivers(), 2, 1e-6);
    assert_same_among_many(new_deeply_graded(), 3, 1e-6);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layer/scales-harmonics-in-every-degree", test_every_degree);
    g_test_add_func("/layer/scales-harmonics-on-awkward-meshes", test_awkward_meshes);
    g_test_add_func("/layer/gives-the-energy-of-the-reference-matrix", test_against_matrix);
    g_test_add_func("/layer/charges-stand-for-a-distant-triangle", test_charges);
    g_test_add_func("/layer/a-point-has-the-same-value-among-many", test_many_points);
    return g_test_run();
}
