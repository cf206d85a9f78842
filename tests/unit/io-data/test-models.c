/* The constants and low degrees of gravity models, in each of their formats. */
#include "geodesy/gravity.h"
#include "unit/io-data/support.h"

#define ROWS "2, 0, -4.84e-4, 0, 0, 0\n2, 1, 0, 0, 0, 0\n2, 2, 2.4e-6, -1.4e-6, 0, 0\n"
#define GFC_ROWS "end_of_head\ngfc 2 0 -4.84e-4 0\ngfc 2 1 0 0\ngfc 2 2 2.4e-6 -1.4e-6\n"
#define EARTH "earth_gravity_constant 3.986004415e14\nradius 6378136.3\n"

static void test_constants(void)
{
    static const char *const cases[][2] = {
        {"6378.1363, 398600.4415, 0.0, 2, 2, 1, 0.0, 0.0\n" ROWS, NULL},
        {"398600.4415, 6378.1363, 0.0, 2, 2, 1, 0.0, 0.0\n" ROWS, NULL},
        {"6378136.3, 3.986004415e14, 0.0, 2\n" ROWS, NULL},
        {"gm 3.986004415e14\nradius 6378136.3\n" ROWS, NULL},
        {"gravity_constant 398600.4415 km**3/s**2\nradius 6378.1363 km\n" GFC_ROWS, NULL},
        {"earth_gravity_constant 398600.4415\nradius 6378.1363\n" GFC_ROWS, "kilometres"},
        {"earth_gravity_constant 3.986004415e14\nradius 6378.1363\n" GFC_ROWS, "kilometres"},
        {"body mars\n" EARTH GFC_ROWS, "names Mars"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_text(cases[i][0]);
        assert_warns(&reading, cases[i][1]);
        const HsGravityModel *model = reading.spec.model;
        g_assert_cmpfloat_with_epsilon(model->gm, 3.986004415e14, 1);
        g_assert_cmpfloat_with_epsilon(model->radius, 6378136.3, 1e-6);
        g_assert_cmpfloat(model->s[hs_harmonic_index(2, 2)], ==, -1.4e-6);
    }
}

static void test_asteroid(void)
{
    g_auto(Reading) reading = read_text("16.0, 4.46e-4, 0, 2, 2, 0, 0, 0\n" ROWS);
    assert_warns(&reading, NULL);
    g_assert_cmpfloat_with_epsilon(reading.spec.model->gm, 4.46e5, 1e-6);
    g_assert_cmpfloat_with_epsilon(reading.spec.model->c[3], -4.84e-4 / sqrt(5), 1e-16);
    g_auto(Reading) mixed = read_text("gravity_constant 4.46e5\nradius 16\n" GFC_ROWS);
    assert_warns(&mixed, "density");
}

static void test_normal_field(void)
{
    g_auto(Reading) removed = read_text(EARTH "end_of_head\ngfc 2 0 1e-8 0\ngfc 4 0 2e-7 0\n");
    assert_warns(&removed, "removed already");
    g_autoptr(HsHarmonics) heights = hs_gravity_heights(removed.spec.model, 4);
    g_assert_cmpfloat_with_epsilon(heights->c[hs_harmonic_index(2, 0)], 6378136.3e-8, 1e-9);
    g_assert_cmpfloat_with_epsilon(heights->c[hs_harmonic_index(4, 0)], 2 * 6378136.3e-7, 1e-9);
    g_auto(Reading) unsaid = read_text(EARTH "end_of_head\ngfc 2 0 -1.08263e-3 0\n");
    assert_warns(&unsaid, "norm unnormalized");
}

static void test_refusals(void)
{
    assert_refused(ROWS, "no GM and radius");
    assert_refused("l m C S\n2 0 -4.84e-4 0\n2 1 0 0\n2 2 2e-6 1e-6\n", "no GM and radius");
    assert_refused("1738, 1.0, 0, 2, 2, 1, 0, 0\n" ROWS, "topography");
    assert_refused("1738, 4902.8, 0, 2, 2, 2, 0, 0\n" ROWS, "normalisation");
    assert_refused("1738, 4902.8, 0, 2, 2, 1, 90, 0\n" ROWS, "reference longitude");
    assert_refused("norm schmidt\n" EARTH GFC_ROWS, "“schmidt”");
    assert_refused("gravity_constant 4e14\nradius 3963 blips\n" GFC_ROWS, "“blips”");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/models/the-constants-come-out-in-metres", test_constants);
    g_test_add_func("/models/an-unknown-body-is-taken-at-its-word", test_asteroid);
    g_test_add_func("/models/the-normal-field-is-removed-once", test_normal_field);
    g_test_add_func("/models/what-cannot-be-used-is-named", test_refusals);
    return g_test_run();
}
