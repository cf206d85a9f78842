#include "base/gauss.h"
#include "harmonics/harmonic-grid.h"
#include "support/problems.h"

static HsHarmonics *random_series(int degree, GRand *rand)
{
    HsHarmonics *series = hs_harmonics_new(degree);
    for (int l = 0; l <= degree; l++) {
        for (int m = 0; m <= l; m++) {
            series->c[hs_harmonic_index(l, m)] = g_rand_double_range(rand, -1, 1) / (degree + 1);
            series->s[hs_harmonic_index(l, m)] =
                m ? g_rand_double_range(rand, -1, 1) / (degree + 1) : 0;
        }
    }
    return series;
}

static double sum_directly(const HsHarmonics *series, HsVec3 x)
{
    double sum = 0;
    for (int l = 0; l <= series->degree; l++)
        for (int m = -l; m <= l; m++)
            sum += (m < 0 ? series->s : series->c)[hs_harmonic_index(l, abs(m))] *
                   hs_harmonic_value(l, m, x);
    return sqrt(4 * G_PI) * sum;
}

static void test_closed_forms(void)
{
    const HsVec3 p = {0.36, -0.48, 0.8};
    const double root = sqrt(4 * G_PI);
    g_assert_cmpfloat_with_epsilon(root * hs_harmonic_value(0, 0, p), 1, 1e-15);
    g_assert_cmpfloat_with_epsilon(root * hs_harmonic_value(1, 1, p), sqrt(3) * p.x, 1e-15);
    g_assert_cmpfloat_with_epsilon(root * hs_harmonic_value(2, -1, p), sqrt(15) * p.y * p.z, 1e-14);
    g_assert_cmpfloat_with_epsilon(root * hs_harmonic_value(3, 2, p),
                                   sqrt(105) / 2 * p.z * (p.x * p.x - p.y * p.y), 1e-14);
}

/* Σ_m Y_lm² = (2l + 1) / 4π, also where sin^m θ underflows. */
static void test_addition_theorem(void)
{
    const int l = 2190;
    const HsVec3 x = hs_vec3_from_lon_lat(20, 68);
    double sum = 0;
    for (int m = -l; m <= l; m++)
        sum += pow(hs_harmonic_value(l, m, x), 2);
    g_assert_cmpfloat_with_epsilon(sum * 4 * G_PI / (2 * l + 1), 1, 1e-10);
}

static void test_grid_gives_the_series(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(5);
    const HsVec3 special[] = {{0, 0, 1}, {0, 0, -1}, {-1, 0, 0}, {-1, -0.0, 0}};
    const int degrees[] = {0, 1, 2, 17, 40};
    for (size_t k = 0; k < G_N_ELEMENTS(degrees); k++) {
        g_autoptr(HsHarmonics) series = random_series(degrees[k], rand);
        g_autoptr(HsHarmonicGrid) grid = hs_harmonic_grid_new(series, NULL, NULL);
        for (size_t i = 0; i < 30; i++) {
            const HsVec3 x = i < G_N_ELEMENTS(special) ? special[i] : hs_test_random_point(rand);
            double value = 0;
            hs_harmonic_grid_add(grid, 1, &x, &value);
            g_assert_cmpfloat_with_epsilon(value, sum_directly(series, x), 5e-10);
        }
    }
}

static void test_analysis_undoes_synthesis(void)
{
    const int degree = 45, n_meridians = 100;
    g_autoptr(GRand) rand = g_rand_new_with_seed(6);
    g_autoptr(HsHarmonics) series = random_series(degree, rand);
    g_autoptr(HsHarmonicGrid) grid = hs_harmonic_grid_new(series, NULL, NULL);
    g_autoptr(HsHarmonicGrid) collector = hs_harmonic_grid_new_collector(degree, NULL);
    const HsGauss *gauss = hs_gauss(degree + 1);
    for (int i = 0; i < gauss->n; i++) {
        for (int j = 0; j < n_meridians; j++) {
            const HsVec3 x = hs_vec3_from_lon_lat(360.0 * j / n_meridians,
                                                  asin(2 * gauss->nodes[i] - 1) * 180 / G_PI);
            double value = 0;
            hs_harmonic_grid_add(grid, 1, &x, &value);
            const double mass = value * gauss->weights[i] * 4 * G_PI / n_meridians;
            hs_harmonic_grid_collect(collector, 1, &x, &mass);
        }
    }
    g_autoptr(HsHarmonics) found = hs_harmonic_grid_analyse(collector, NULL, NULL);
    for (size_t k = 0; k < hs_harmonic_index(degree + 1, 0); k++) {
        g_assert_cmpfloat_with_epsilon(found->c[k], series->c[k], 1e-10);
        g_assert_cmpfloat_with_epsilon(found->s[k], series->s[k], 1e-10);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/harmonics/low-degrees-match-their-closed-forms", test_closed_forms);
    g_test_add_func("/harmonics/the-highest-degree-keeps-its-norm", test_addition_theorem);
    g_test_add_func("/harmonics/the-grid-gives-the-series-at-poles-and-seam-too",
                    test_grid_gives_the_series);
    g_test_add_func("/harmonics/analysis-undoes-synthesis", test_analysis_undoes_synthesis);
    return g_test_run();
}
