#include "problem/warnings.h"
#include "support/problems.h"

/* A source at a depth below (0.36, −0.48, 0.8): its distance, potential and Neumann data. */
#define DISTANCE(rho) "sqrt((x - 0.36*" rho ")^2 + (y + 0.48*" rho ")^2 + (z - 0.8*" rho ")^2)"
#define POTENTIAL(rho) "1/" DISTANCE(rho)
#define DATA(rho) "-0.5/" DISTANCE(rho) " - (1 - " rho "^2)/2/" DISTANCE(rho) "^3"

/* The distance r from a point of the sphere has 1/r = Σ P_l. So the data 1/r have the potential
 * −Σ P_l/(l + 1) = −log(1 + 2/r). The data −Σ P_l/(l + 2) have Σ P_l/((l + 1)(l + 2)),
 * which has a kink at that point. */
#define R DISTANCE("1")
#define LOG "log(1 + 2/" R ")"

typedef struct {
    HsDataKind kind;
    bool interior;
    const char *formula, *exact;
    const char *words; /* of the warning; NULL for none */
} Case;

static void assert_verdict(const HsProblemSpec *spec, const char *words)
{
    g_autofree char *warning = hs_problem_spec_check_exact(spec, NULL);
    if (words ? !warning || !strstr(warning, words) : warning != NULL)
        g_error("The verdict on %s is: %s", spec->exact, warning ? warning : "a solution");
}

static void assert_cases(const Case *cases, size_t n)
{
    for (size_t k = 0; k < n; k++) {
        HsProblemSpec spec = formula_spec(cases[k].kind, cases[k].formula, cases[k].exact);
        spec.interior = cases[k].interior;
        spec.omega = 0.5;
        assert_verdict(&spec, cases[k].words);
    }
}

static void test_solutions_pass(void)
{
    const Case cases[] = {
        {HS_DATA_NEUMANN, false, "x^2 - y^2 + 5", "-0.333*(x^2 - y^2) + 1e6", NULL},
        {HS_DATA_NEUMANN, true, "x*z", "x*z/2", NULL},
        {HS_DATA_NEUMANN, false, "-81*Y(80, 3)", "Y(80, 3)", NULL},
        {HS_DATA_NEUMANN, false, DATA("0.999999"), POTENTIAL("0.999999"), NULL},
        {HS_DATA_NEUMANN, false, "1/" R, "-" LOG, NULL},
        {HS_DATA_RHS, false, "2/3*z + pi", "z + 1", NULL},
        {HS_DATA_NEUMANN, false, "1 - " R " - (1 - " R "^2/2)*" LOG, R "^2/2*" LOG " - " R, NULL},
        {HS_DATA_RHS, false, "0", "0", NULL},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
}

static void test_others_fail(void)
{
    const Case cases[] = {
        {HS_DATA_NEUMANN, false, "x^2 - y^2", "x*y", "degree 2, so the true error will be wrong."},
        {HS_DATA_NEUMANN, false, "x*z", "x*z/2", "Multiplied by -0.6667,"},
        {HS_DATA_NEUMANN, true, "z + Y(40, 3)", "z", "degree 40"},
        {HS_DATA_NEUMANN, false, DATA("0.99"), POTENTIAL("0.98"), "no solution"},
        {HS_DATA_NEUMANN, false, "z > 0", "abs(z)", "degree 1,"},
        {HS_DATA_RHS, false, "2/3*z", "z + 1", "degree 0"},
        {HS_DATA_RHS, false, "1e-60*z", "0", "degree 1,"},
    };
    assert_cases(cases, G_N_ELEMENTS(cases));
}

static void test_samples(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(HsSamples) samples = hs_samples_new(1000);
    for (size_t i = 0; i < samples->n; i++) {
        const HsVec3 p = samples->points[i] = hs_test_random_point(rand);
        samples->values[i] = -3 * p.x * p.y + g_rand_double_range(rand, -0.1, 0.1);
    }
    HsProblemSpec spec = {.kind = HS_PROBLEM_SAMPLES, .samples = samples, .exact = (char *)"x*y"};
    assert_verdict(&spec, NULL);
    spec.exact = (char *)"x*z";
    assert_verdict(&spec, "degree 2");
    spec.exact = (char *)"x*y + exp(1e4*(z - 1))"; /* the peak may lie between the samples */
    assert_verdict(&spec, NULL);
    spec.data_kind = HS_DATA_GRAVITY;
    spec.exact = (char *)"-6.5*x*y";
    assert_verdict(&spec, NULL);
    spec.exact = (char *)"6.5*x*y";
    assert_verdict(&spec, "Multiplied by -");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/warnings/smooth-peaked-and-kinked-solutions-pass", test_solutions_pass);
    g_test_add_func("/warnings/what-is-no-solution-fails-in-its-degree", test_others_fail);
    g_test_add_func("/warnings/samples-are-tested-where-they-resolve-the-solution", test_samples);
    return g_test_run();
}
