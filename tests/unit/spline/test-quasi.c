#include "base/threads.h"
#include "hypersphere/error.h"
#include "mesh/locate.h"
#include "quadrature/rule.h"
#include "spline/quasi.h"
#include "support/meshes.h"
#include "support/splines.h"

static const HsVec3 focus = {2.0 / 7, 3.0 / 7, 6.0 / 7};

static double *interpolate(const HsSpace *space, HsFunction v, const void *data)
{
    g_autoptr(GError) error = NULL;
    double *spline = hs_quasi_interpolate(space, v, data, NULL, &error);
    g_assert_no_error(error);
    return spline;
}

typedef struct {
    double l2, largest;
} Errors;

static Errors measure(const HsSpace *space, HsFunction v, const void *data)
{
    g_autofree double *spline = interpolate(space, v, data);
    const HsRule *rule = hs_rule(2 * space->degree + 4);
    g_autofree HsVec3 *points = g_new(HsVec3, rule->n);
    g_autofree double *weights = g_new(double, rule->n);
    g_autofree double *values = g_new(double, rule->n);
    Errors errors = {0};
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(space->mesh, t, corners);
        hs_rule_map(rule, corners, points, weights, NULL);
        v(data, rule->n, points, values);
        for (int q = 0; q < rule->n; q++) {
            const double error = values[q] - hs_space_value(space, spline, t, points[q]);
            errors.l2 += weights[q] * error * error;
            errors.largest = fmax(errors.largest, fabs(error));
        }
    }
    g_assert_true(isfinite(errors.l2));
    errors.l2 = sqrt(errors.l2);
    return errors;
}

static void test_harmonics(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_irregular(8, 1);
    for (int pair = 0; pair < HS_TEST_N_PAIRS; pair++) {
        const int d = hs_test_pairs[pair][0];
        g_autoptr(HsSpace) space = hs_test_space(mesh, d, hs_test_pairs[pair][1]);
        for (int degree = d; degree >= 0; degree -= 2)
            g_assert_cmpfloat(measure(space, hs_test_harmonic, &degree).largest, <, 1e-11);
        g_assert_cmpfloat(measure(space, hs_test_harmonic, &(int){d - 1}).largest, >, 1e-4);
    }
}

static void test_tiny_triangles(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_graded(NULL, focus, 23);
    const int pairs[][2] = {{1, 0}, {3, 0}, {5, 1}, {8, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(HsSpace) space = hs_test_space(mesh, pairs[i][0], pairs[i][1]);
        const Errors errors = measure(space, hs_test_harmonic, &space->degree);
        g_assert_cmpfloat(errors.largest, <, 1e-7);
        g_assert_cmpfloat(errors.l2, <, 1e-9);
    }
}

typedef struct {
    const HsSpace *space;
    const HsLocator *locator;
    const double *spline;
} Member;

static void evaluate_member(const void *data, size_t n, const HsVec3 *points, double *values)
{
    const Member *member = data;
    for (size_t i = 0; i < n; i++)
        values[i] = hs_space_value(member->space, member->spline,
                                   hs_locator_find(member->locator, points[i], NULL), points[i]);
}

static void test_identity(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_graded(NULL, focus, 2);
    g_autoptr(HsLocator) locator = hs_locator_new(mesh);
    for (int pair = 0; pair < HS_TEST_N_PAIRS; pair++) {
        g_autoptr(HsSpace) space =
            hs_test_space(mesh, hs_test_pairs[pair][0], hs_test_pairs[pair][1]);
        g_autofree double *spline = hs_test_random_spline(space, pair);
        g_autofree double *image =
            interpolate(space, evaluate_member, &(Member){space, locator, spline});
        g_assert_cmpfloat(hs_test_max_difference(space->n_coefficients, spline, image), <, 1e-11);
    }
}

/* Shorter for higher degrees, which keeps the error above rounding. */
static void wave(const void *degree, size_t n, const HsVec3 *points, double *values)
{
    for (size_t i = 0; i < n; i++)
        values[i] = sin(*(const int *)degree * hs_vec3_dot(focus, points[i]) + 1);
}

static void test_order(void)
{
    g_autoptr(HsMesh) coarse = hs_test_mesh_uniform(3);
    g_autoptr(HsMesh) fine = hs_test_mesh_uniform(4);
    const int pairs[][2] = {{1, 0}, {2, 0}, {3, 0}, {4, 0}, {5, 1}, {8, 2}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++) {
        g_autoptr(HsSpace) before = hs_test_space(coarse, pairs[i][0], pairs[i][1]);
        g_autoptr(HsSpace) after = hs_test_space(fine, pairs[i][0], pairs[i][1]);
        const double order =
            log2(measure(before, wave, pairs[i]).l2 / measure(after, wave, pairs[i]).l2);
        g_test_message("S_%d^%d: order %.2f", pairs[i][0], pairs[i][1], order);
        g_assert_cmpfloat_with_epsilon(order, pairs[i][0] + 1, 0.3);
    }
}

static void northern_cap(const void *value, size_t n, const HsVec3 *points, double *values)
{
    for (size_t i = 0; i < n; i++)
        values[i] = points[i].z > 0.95 ? *(const double *)value : 0;
}

static void test_locality(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_uniform(3);
    g_autoptr(HsSpace) space = hs_test_space(mesh, 5, 1);
    g_autofree double *spline = interpolate(space, northern_cap, &(double){1});
    g_autofree HsVec3 *points = hs_space_domain_points(space);
    g_assert_cmpfloat_with_epsilon(spline[0], 1, 1e-3);
    for (HsCoefficientId id = 0; id < space->n_coefficients; id++)
        g_assert_true(points[id].z > 0.6 || spline[id] == 0);
}

static void test_threads(void)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_irregular(50, 2);
    g_autoptr(HsSpace) space = hs_test_space(mesh, 5, 1);
    hs_threads_use(1);
    g_autofree double *one = interpolate(space, wave, &space->degree);
    hs_threads_use(2);
    g_autofree double *two = interpolate(space, wave, &space->degree);
    hs_threads_use(0);
    g_assert_cmpfloat(hs_test_max_difference(space->n_coefficients, one, two), ==, 0);
}

static void test_failures(void)
{
    g_autoptr(HsMesh) mesh = hs_mesh_new_octahedron();
    g_autoptr(HsSpace) space = hs_test_space(mesh, 2, 0);
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_quasi_interpolate(space, northern_cap, &(double){INFINITY}, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_NUMERIC);
    g_clear_error(&error);

    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    const HsProgress progress = {.cancellable = cancellable};
    g_assert_null(hs_quasi_interpolate(space, wave, &space->degree, &progress, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    hs_threads_use(0);
    g_test_add_func("/quasi/reproduces-harmonics-of-degree-d-and-every-second-below",
                    test_harmonics);
    g_test_add_func("/quasi/reproduces-them-on-tiny-triangles", test_tiny_triangles);
    g_test_add_func("/quasi/is-the-identity-on-the-space", test_identity);
    g_test_add_func("/quasi/converges-at-order-d-plus-one", test_order);
    g_test_add_func("/quasi/is-local", test_locality);
    g_test_add_func("/quasi/does-not-depend-on-the-threads", test_threads);
    g_test_add_func("/quasi/reports-infinite-values-and-cancellation", test_failures);
    return g_test_run();
}
