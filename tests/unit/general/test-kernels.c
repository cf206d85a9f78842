/* The inner loops of every instruction set that this processor runs, against plain formulas. */
#include "base/gauss.h"
#include "mesh/locate.h"
#include "operator/general/layer.h"
#include "operator/general/pairs.h"
#include "operator/general/simd.h"
#include "potential/potential.h"
#include "quadrature/rule.h"
#include "support/cases.h"

/* x × ∇p, whose component along e is the derivative along e × x. */
static HsVec3 plain_curl(int degree, const double *local, const HsVec3 c[3], HsVec3 x,
                         const double b[3])
{
    double curl[3];
    for (int k = 0; k < 3; k++) {
        const HsVec3 along = hs_vec3_cross((HsVec3){k == 0, k == 1, k == 2}, x);
        double rates[3], slope[HS_BERNSTEIN_MAX];
        for (int i = 0; i < 3; i++)
            rates[i] =
                hs_vec3_det(along, c[(i + 1) % 3], c[(i + 2) % 3]) / hs_vec3_det(c[0], c[1], c[2]);
        hs_bernstein_step(degree, local, rates, slope);
        curl[k] = degree * hs_bernstein_value(degree - 1, slope, b);
    }
    return (HsVec3){curl[0], curl[1], curl[2]};
}

/* (1/4π) ∬ curl u(x) · curl u(y) / |x − y| by a product rule, over two triangles far apart. */
static void assert_block_is_plain(const HsSpace *space, const double *spline)
{
    enum {
        N = 144
    };
    g_assert_cmpint(hs_rule(22)->n, ==, N);
    g_autoptr(HsLocator) locator = hs_locator_new(space->mesh);
    HsTriangleId triangles[2];
    HsVec3 points[2][N], curls[2][N];
    double local[2][HS_BERNSTEIN_MAX];
    for (int side = 0; side < 2; side++) {
        triangles[side] = hs_locator_find(locator, hs_vec3_from_lon_lat(10 + 130 * side, 20), NULL);
        HsVec3 corners[3];
        double weights[N], b[N][3];
        hs_mesh_corners(space->mesh, triangles[side], corners);
        hs_space_gather(space, spline, triangles[side], local[side]);
        hs_rule_map(hs_rule(22), corners, points[side], weights, b);
        for (int q = 0; q < N; q++)
            curls[side][q] = hs_vec3_scale(
                plain_curl(space->degree, local[side], corners, points[side][q], b[q]), weights[q]);
    }
    double expected = 0, size = 0;
    for (int k = 0; k < N * N; k++) {
        const double term = hs_vec3_dot(curls[0][k / N], curls[1][k % N]) /
                            (4 * G_PI * hs_vec3_distance(points[0][k / N], points[1][k % N]));
        expected += term;
        size += fabs(term);
    }

    const int n = hs_bernstein_count(space->degree);
    double block[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX], value = 0;
    const HsPairs pairs = {space, 1e-11, NULL};
    hs_pairs_curl(&pairs, triangles[0], triangles[1], block);
    for (int k = 0; k < n * n; k++)
        value += local[0][k / n] * block[k] * local[1][k % n];
    g_assert_cmpfloat_with_epsilon(value, expected, 1e-9 * size);
}

/* ∫ density / |x − y| along an arc close to x, by Gauss's rule on 200 equal parts of the angle. */
static void assert_arc_is_plain(int degree, const double *coefficients)
{
    const HsVec3 from = {1, 0, 0}, to = {cos(0.4), sin(0.4), 0}, x = hs_vec3_from_lon_lat(8, 0.5);
    const HsGauss *gauss = hs_gauss(6);
    double expected = 0;
    for (int k = 0; k < 200 * gauss->n; k++) {
        const int part = k / gauss->n;
        const double angle = 0.002 * (part + gauss->nodes[k % gauss->n]);
        const double b[3] = {sin(0.4 - angle) / sin(0.4), sin(angle) / sin(0.4), 0};
        expected += 0.002 * gauss->weights[k % gauss->n] *
                    hs_bernstein_value(degree, coefficients, b) /
                    hs_vec3_distance(x, (HsVec3){cos(angle), sin(angle), 0});
    }
    HsDensity density;
    hs_density_init(&density, degree, coefficients);
    const HsFan fan = {.x = x,
                       .start = hs_vec3_sub(from, x),
                       .step = hs_vec3_sub(to, from),
                       .b_start = {1, 0, 0},
                       .b_step = {-1, 1, 0},
                       .decay = 25,
                       .bend = 12};
    g_assert_cmpfloat_with_epsilon(hs_arc_potential[hs_isa](&density, &fan), expected, 1e-9);
}

/* W multiplies the harmonic of degree ℓ by ℓ(ℓ+1)/(2ℓ+1), and the potential by radius^−(ℓ+1). */
static void assert_harmonics_scale(const HsSpace *space)
{
    g_autofree double *spline = new_power_spline(space);
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-10);
    g_autoptr(HsPotential) potential = hs_potential_new(space, spline, 0, 1e-8, NULL, NULL);
    const HsVec3 x = point_in(space->mesh, 0, (double[]){0.7, 0.3, 1e-4});
    double wu = 0, outside = 0, harmonics[HS_MAX_DEGREE + 1];
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
        hs_layer_add_near(layer, 1, &t, 0, 1, &x, &wu);
    g_assert_cmpfloat_with_epsilon(wu, power_wu(space->degree, x), 1e-9);
    power_harmonics(space->degree, x, harmonics);
    for (int l = 0; l <= space->degree; l++)
        outside += harmonics[l] * pow(1.01, -l - 1);
    g_assert_cmpfloat_with_epsilon(hs_potential_value(potential, x, 1.01), outside, 1e-8);
}

static void test_plain_formulas(void)
{
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++) {
        g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(60, 1), degree);
        g_autofree double *spline = hs_test_random_spline(space, 1);
        for (int isa = hs_isa_best(); isa >= 0; isa--) {
            hs_isa = isa;
            assert_block_is_plain(space, spline);
            assert_arc_is_plain(degree - 1, spline);
            assert_harmonics_scale(space);
        }
    }
}

enum {
    BLOCKS,
    LAYER,
    POTENTIAL,
    N_KINDS
};

static void compute(const HsSpace *space, const double *spline, GArray *results[N_KINDS])
{
    const HsPairs pairs = {space, 1e-6, NULL};
    g_autoptr(HsLayer) layer = hs_layer_new(space, spline, 1e-12);
    g_autoptr(HsPotential) potential = hs_potential_new(space, spline, 0, 1e-6, NULL, NULL);
    const int n = hs_bernstein_count(space->degree);
    const HsVec3 x = point_in(space->mesh, 0, (double[]){0.7, 0.3, 1e-4});
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        double block[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX], value = 0;
        hs_pairs_curl(&pairs, 0, t, block);
        g_array_append_vals(results[BLOCKS], block, n * n);
        hs_layer_add_near(layer, 1, &t, 0, 1, &x, &value);
        g_array_append_val(results[LAYER], value);
        value = hs_potential_value(potential, x, 1 + 0.002 * t);
        g_array_append_val(results[POTENTIAL], value);
    }
}

static void test_variants(void)
{
    if (hs_isa_best() == HS_ISA_PORTABLE) {
        g_test_skip("This processor runs one instruction set");
        return;
    }
    for (int degree = 1; degree <= HS_MAX_DEGREE; degree++) {
        g_autoptr(HsSpace) space = space_on(hs_test_mesh_irregular(30, 1), degree);
        g_autofree double *spline = hs_test_random_spline(space, 1);
        GArray *results[N_KINDS];
        for (int kind = 0; kind < N_KINDS; kind++)
            results[kind] = g_array_new(FALSE, FALSE, sizeof(double));
        const size_t n_variants = hs_isa_best() + 1;
        for (size_t variant = 0; variant < n_variants; variant++) {
            hs_isa = variant;
            compute(space, spline, results);
        }
        for (int kind = 0; kind < N_KINDS; kind++) {
            const double *first = &g_array_index(results[kind], double, 0);
            for (size_t variant = 1; variant < n_variants; variant++) {
                const size_t n = results[kind]->len / n_variants;
                assert_all_close(n, first + variant * n, first, 1e-11);
            }
            g_array_unref(results[kind]);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/general-kernels/give-the-plain-formulas", test_plain_formulas);
    g_test_add_func("/general-kernels/every-instruction-set-gives-the-same-integrals",
                    test_variants);
    return g_test_run();
}
