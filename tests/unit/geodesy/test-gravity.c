#include "geodesy/gravity.h"
#include "geoid.h"
#include "support/problems.h"

static HsProblemSpec model_spec(double gm, double radius)
{
    HsGravityModel *model = hs_gravity_model_new(3);
    model->gm = gm;
    model->radius = radius;
    model->c[0] = 1;
    return (HsProblemSpec){.kind = HS_PROBLEM_MODEL, .model = model, .omega = 1};
}

/* The table comes from an older model's geoid, which under high ground is corrected for the rock
 * above it: by about a metre in the Andes, at 68° west. */
static void test_earth_matches_the_reference(void)
{
    g_auto(HsProblemSpec) spec = {0};
    hs_gallery_load("earth", &spec, NULL);
    spec.max_degree = 36;
    g_autoptr(HsProblem) problem = problem_of(&spec);
    for (size_t k = 0; k < G_N_ELEMENTS(reference_geoid); k++) {
        const HsVec3 x = hs_vec3_from_lon_lat(reference_geoid[k].lon, reference_geoid[k].lat);
        g_assert_cmpfloat_with_epsilon(exact_at(problem, x), reference_geoid[k].metres,
                                       reference_geoid[k].lon == -68 ? 1.5 : 0.5);
    }
    g_assert_true(hs_problem_is_earth(problem));
    g_assert_cmpstr(hs_problem_unit(problem), ==, "m");
}

static void test_energy(void)
{
    g_autoptr(HsProblem) problem = example_problem("earth");
    const Integrals sums = integrate(problem);
    g_assert_cmpfloat_with_epsilon(sums.f / sums.absolute_f, 0, 1e-8);
    /* f u has waves twice as short as those of f, for which the pieces were cut. */
    g_assert_cmpfloat_with_epsilon(sums.fu / hs_problem_energy(problem), 1, 1e-7);
}

static void test_normal_field_is_rescaled(void)
{
    g_auto(HsProblemSpec) spec = model_spec(1.001 * HS_WGS84_GM, 0.999 * HS_WGS84_RADIUS);
    spec.model->c[hs_harmonic_index(2, 0)] = -4.84166774985e-4 / 1.001 / (0.999 * 0.999);
    spec.model->c[hs_harmonic_index(1, 0)] = 1e-3;
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_assert_cmpfloat_with_epsilon(exact_at(problem, (HsVec3){0, 0, 1}), 0, 1e-9);
}

static void test_other_body(void)
{
    g_auto(HsProblemSpec) spec = model_spec(4.9028e12, 1738000);
    spec.model->c[hs_harmonic_index(2, 0)] = -9e-5;
    spec.model->c[hs_harmonic_index(3, 0)] = 1e-5;
    spec.max_degree = 2;
    g_autoptr(HsProblem) moon = problem_of(&spec);
    const double height = -9e-5 * 1738000 * sqrt(5);
    g_assert_cmpfloat_with_epsilon(exact_at(moon, (HsVec3){0, 0, 1}), height, 1e-7);
    g_assert_cmpfloat_with_epsilon(rhs_at(moon, (HsVec3){0, 0, 1}), 1.2 * height, 1e-7);
    g_assert_false(hs_problem_is_earth(moon));
}

static void test_constants_of_samples(void)
{
    g_assert_true(hs_gravity_is_earth(0, 0));
    g_assert_false(hs_gravity_is_earth(4.9028e12, 1738000));
    g_assert_cmpfloat_with_epsilon(hs_gravity_neumann_per_mgal(0, 0), -6.50945, 1e-5);
    g_assert_cmpfloat_with_epsilon(hs_gravity_neumann_per_mgal(4e12, 2e6), -20, 1e-12);
}

static void test_bad_models(void)
{
    g_auto(HsProblemSpec) spec = model_spec(HS_WGS84_GM, HS_WGS84_RADIUS);
    spec.max_degree = 1;
    assert_refused(&spec, HS_ERROR_USAGE, "begin at degree 2");
    spec.max_degree = 0;
    spec.model->s[hs_harmonic_index(3, 2)] = 1e300;
    assert_refused(&spec, HS_ERROR_INPUT, "of degree 3");
    spec.model->radius = 0;
    assert_refused(&spec, HS_ERROR_USAGE, "positive GM and radius");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gravity/the-built-in-earth-matches-another-model",
                    test_earth_matches_the_reference);
    g_test_add_func("/gravity/the-energy-is-the-integral-of-f-u", test_energy);
    g_test_add_func("/gravity/the-normal-field-is-rescaled-and-taken-off",
                    test_normal_field_is_rescaled);
    g_test_add_func("/gravity/another-body-keeps-its-flattening", test_other_body);
    g_test_add_func("/gravity/a-bad-model-is-refused", test_bad_models);
    g_test_add_func("/gravity/samples-are-the-earths-unless-they-say-otherwise",
                    test_constants_of_samples);
    return g_test_run();
}
