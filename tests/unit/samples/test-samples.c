#include "formula/formula.h"
#include "samples/coverage.h"
#include "support/problems.h"

/* A formula's values on a grid that holds both ends of each range. */
static HsProblemSpec grid_spec(HsDataKind kind, const char *text, int step, int west, int east,
                               int south, int north)
{
    const int columns = (east - west) / step + 1, rows = (north - south) / step + 1;
    HsSamples *samples = hs_samples_new((size_t)rows * columns);
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            samples->points[row * columns + column] =
                hs_vec3_from_lon_lat(west + step * column, south + step * row);
    g_autoptr(HsFormula) formula = hs_formula_new(text, NULL, NULL);
    hs_formula_values(formula, samples->n, samples->points, samples->values);
    return (HsProblemSpec){
        .kind = HS_PROBLEM_SAMPLES, .samples = samples, .data_kind = kind, .omega = 1};
}

static HsProblemSpec global_spec(HsDataKind kind, const char *text, int step)
{
    return grid_spec(kind, text, step, -180, 180, -90, 90);
}

static double interpolation_error(const char *text, int step)
{
    g_auto(HsProblemSpec) spec = global_spec(HS_DATA_RHS, text, step);
    g_autoptr(HsProblem) sampled = problem_of(&spec);
    g_autoptr(HsProblem) exact = formula_problem(HS_DATA_RHS, text, NULL);
    for (size_t i = 0; i < spec.samples->n; i++)
        g_assert_cmpfloat_with_epsilon(rhs_at(sampled, spec.samples->points[i]),
                                       spec.samples->values[i], 1e-12);
    return rhs_distance(sampled, exact);
}

static void test_constants(void)
{
    g_assert_cmpfloat(interpolation_error("7", 30), <, 1e-13);
}

static void test_convergence(void)
{
    const double coarse = interpolation_error("Y(4, 1)", 10);
    const double fine = interpolation_error("Y(4, 1)", 5);
    g_assert_cmpfloat(fine, <, 3e-3);
    g_assert_cmpfloat(log2(coarse / fine), >, 1.8);
}

static void test_repeated_points(void)
{
    g_auto(HsProblemSpec) spec = global_spec(HS_DATA_RHS, "0", 30);
    spec.samples->values[3 * 13] = 1; /* the equator at −180°, and at 180° */
    spec.samples->values[3 * 13 + 12] = 4;
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_assert_cmpfloat_with_epsilon(rhs_at(problem, (HsVec3){-1, 0, 0}), 2.5, 1e-12);
}

static void test_noise(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(4);
    g_auto(HsProblemSpec) spec = {.kind = HS_PROBLEM_SAMPLES,
                                  .samples = hs_samples_new(1000),
                                  .data_kind = HS_DATA_RHS,
                                  .omega = 1};
    HsVec3 *points = spec.samples->points;
    for (size_t i = 0; i < spec.samples->n; i++) {
        points[i] = hs_test_random_point(rand);
        if (i % 2)
            points[i] = hs_vec3_normalize(hs_vec3_add_scaled(points[i - 1], 1e-5, points[i]));
        spec.samples->values[i] = g_rand_double_range(rand, -1, 1);
    }
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_autoptr(HsProblem) zero = formula_problem(HS_DATA_RHS, "0", NULL);
    g_assert_cmpfloat(rhs_distance(problem, zero), <, 1.7);
}

static void test_neumann_samples(void)
{
    g_auto(HsProblemSpec) spec = global_spec(HS_DATA_NEUMANN, "2 - 4*Y(3, 1)", 5);
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_autoptr(HsProblem) harmonic = example_problem("harmonic");
    g_assert_cmpfloat(rhs_distance(problem, harmonic), <, 3e-3);
    g_assert_cmpfloat_with_epsilon(hs_problem_offset(problem), -2, 1e-4);
    g_assert_cmpfloat_with_epsilon(integrate(problem).f, 0, 1e-4);
    g_assert_false(hs_problem_is_earth(problem));
    spec.interior = true;
    assert_refused(&spec, HS_ERROR_INPUT, "mean zero");
}

static void test_gravity_samples(void)
{
    /* A geoid of Y(3, 1) metres has δg = 4 γ Y / a, and γ / a = 0.153622 mGal/m. */
    g_auto(HsProblemSpec) spec = global_spec(HS_DATA_GRAVITY, "4 * 0.153622 * Y(3, 1)", 5);
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_autoptr(HsProblem) harmonic = example_problem("harmonic");
    g_assert_cmpfloat(rhs_distance(problem, harmonic), <, 3e-3);
    g_assert_cmpstr(hs_problem_quantity(problem), ==, "Geoid height");
    g_assert_cmpstr(hs_problem_unit(problem), ==, "m");
    g_assert_true(hs_problem_is_earth(problem));
}

static void test_gaps(void)
{
    g_auto(HsProblemSpec) polar = grid_spec(HS_DATA_RHS, "x", 5, 0, 355, -50, 90);
    const HsCoverage coverage = hs_coverage_measure(polar.samples);
    g_assert_cmpfloat_with_epsilon(coverage.radius * 180 / G_PI, 40, 0.5);
    g_assert_cmpfloat(coverage.centre.z, <, -0.999);
    polar.data_path = g_strdup("north.csv");
    assert_refused(&polar, HS_ERROR_INPUT, "north.csv: The data cover only part of the sphere");

    g_auto(HsProblemSpec) region = grid_spec(HS_DATA_RHS, "x", 2, -70, -30, -30, 10);
    assert_refused(&region, HS_ERROR_INPUT, "a gap of radius 15");
    g_auto(HsProblemSpec) one = grid_spec(HS_DATA_RHS, "x", 1, 0, 0, 0, 0);
    assert_refused(&one, HS_ERROR_INPUT, "(100% of the sphere)");

    g_auto(HsProblemSpec) belt = global_spec(HS_DATA_RHS, "x", 3);
    for (size_t i = 0; i < belt.samples->n; i++)
        if (fabs(hs_vec3_lat(belt.samples->points[i])) < 26)
            belt.samples->points[i] = (HsVec3){0, 0, 1};
    assert_refused(&belt, HS_ERROR_INPUT, "is over 20° from every sample");

    g_auto(HsProblemSpec) orbit = grid_spec(HS_DATA_RHS, "x", 6, 0, 354, -66, 66);
    g_autoptr(HsProblem) bridged = problem_of(&orbit);
    g_assert_cmpfloat_with_epsilon(rhs_at(bridged, (HsVec3){0, 0, 1}), 0, 0.1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/samples/constants-are-reproduced", test_constants);
    g_test_add_func("/samples/a-grid-with-seam-and-pole-rows-converges-at-second-order",
                    test_convergence);
    g_test_add_func("/samples/repeated-points-count-as-their-mean", test_repeated_points);
    g_test_add_func("/samples/noise-between-close-points-does-not-blow-up", test_noise);
    g_test_add_func("/samples/neumann-data-give-their-right-hand-side", test_neumann_samples);
    g_test_add_func("/samples/milligals-give-metres", test_gravity_samples);
    g_test_add_func("/samples/a-large-gap-is-refused-with-its-size", test_gaps);
    return g_test_run();
}
