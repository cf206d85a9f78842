#include "harmonics/harmonics.h"
#include "support/problems.h"

static void test_harmonic_data(void)
{
    /* Outside, U = Y / r⁴; inside, U = r³ Y. Either way u = Y and f = (12/7) Y. */
    g_autoptr(HsProblem) harmonic = example_problem("harmonic");
    g_autoptr(HsProblem) outside = formula_problem(HS_DATA_NEUMANN, "-4 * Y(3, 1)", NULL);
    HsProblemSpec spec = formula_spec(HS_DATA_NEUMANN, "3 * Y(3, 1)", NULL);
    spec.interior = true;
    g_autoptr(HsProblem) inside = problem_of(&spec);
    g_assert_cmpfloat(rhs_distance(outside, harmonic), <, 1e-9);
    g_assert_cmpfloat(rhs_distance(inside, harmonic), <, 1e-9);
}

static void test_z1(void)
{
    g_autoptr(HsProblem) f1 = example_problem("f1");
    g_autoptr(HsProblem) z1 =
        formula_problem(HS_DATA_NEUMANN, "(0.95*z - 1) / (1.9025 - 1.9*z)^1.5 + 1", NULL);
    const HsVec3 pole = {0, 0, 1};
    g_assert_cmpfloat(rhs_distance(z1, f1), <, 1e-7);
    g_assert_cmpfloat_with_epsilon(rhs_at(z1, pole) / rhs_at(f1, pole), 1, 1e-8);
    g_assert_cmpfloat_with_epsilon(hs_problem_offset(z1), 0, 1e-10);
}

static void test_weak_high_degree_is_not_missed(void)
{
    g_autoptr(HsProblem) data = formula_problem(HS_DATA_NEUMANN, "-2*x - 0.051*Y(50, 0)", NULL);
    g_autoptr(HsProblem) rhs = formula_problem(HS_DATA_RHS, "2/3*x + 2.55/101*Y(50, 0)", NULL);
    g_assert_cmpfloat(rhs_distance(data, rhs), <, 1e-8);
}

static void test_mean_becomes_the_offset(void)
{
    g_autoptr(HsProblem) problem = formula_problem(HS_DATA_NEUMANN, "-5 - 2*z", "5 + z");
    const HsVec3 x = {0.6, 0, 0.8};
    g_assert_cmpfloat_with_epsilon(hs_problem_offset(problem), 5, 1e-12);
    g_assert_cmpfloat_with_epsilon(rhs_at(problem, x), 2.0 / 3 * x.z, 1e-10);
    g_assert_cmpfloat_with_epsilon(exact_at(problem, x), x.z, 1e-12);
}

static void test_constant_data(void)
{
    g_autoptr(HsProblem) problem = formula_problem(HS_DATA_NEUMANN, "-0.3", "0.3");
    g_assert_cmpfloat(hs_problem_offset(problem), ==, 0.3);
    g_assert_cmpfloat(rhs_at(problem, (HsVec3){0.6, 0, 0.8}), ==, 0);
    g_assert_cmpfloat(exact_at(problem, (HsVec3){0.6, 0, 0.8}), ==, 0);
}

static void test_interior_mean(void)
{
    HsProblemSpec spec = formula_spec(HS_DATA_NEUMANN, "z^2", NULL);
    spec.interior = true;
    assert_refused(&spec, HS_ERROR_INPUT, "their mean is 0.333333");
    spec.formula = (char *)"x + 2*y + z > 0 ? 1 : -1";
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_assert_cmpfloat(hs_problem_offset(problem), ==, 0);
}

/* The cap's data have the Legendre coefficients (P_{l−1}(½) − P_{l+1}(½)) / 2. */
static void test_jump(void)
{
    g_autoptr(HsProblem) problem = example_problem("jump");
    g_assert_cmpfloat_with_epsilon(hs_problem_offset(problem), -0.25, 1e-5);
    const double heights[] = {1, 0.8, 0.51, 0.49, 0, -0.5, -1};
    for (size_t k = 0; k < G_N_ELEMENTS(heights); k++) {
        const double z = heights[k];
        double rim[2] = {1, 0.5}, here[2] = {1, z}, u = 0, layer = 0;
        for (int l = 1; l < 300000; l++) {
            const double before = rim[0];
            hs_legendre_step(l, 0.5, rim);
            u -= (before - rim[1]) / 2 * here[1] / (l + 1);
            layer += (before - rim[1]) / 2 * here[1] / (2 * l + 1);
            hs_legendre_step(l, z, here);
        }
        const HsVec3 x = {sqrt(1 - z * z), 0, z};
        g_assert_cmpfloat_with_epsilon(exact_at(problem, x), u, 1e-8);
        g_assert_cmpfloat_with_epsilon(rhs_at(problem, x), (layer - (z > 0.5) + 0.25) / 2, 1e-4);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/neumann/a-harmonic-gives-its-solution-outside-and-inside",
                    test_harmonic_data);
    g_test_add_func("/neumann/z1-gives-f1", test_z1);
    g_test_add_func("/neumann/a-weak-high-degree-is-not-missed",
                    test_weak_high_degree_is_not_missed);
    g_test_add_func("/neumann/the-mean-becomes-the-offset", test_mean_becomes_the_offset);
    g_test_add_func("/neumann/constant-data-give-f-zero", test_constant_data);
    g_test_add_func("/neumann/interior-data-need-mean-zero", test_interior_mean);
    g_test_add_func("/neumann/the-jump-matches-its-series", test_jump);
    return g_test_run();
}
