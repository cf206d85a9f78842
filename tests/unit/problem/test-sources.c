#include "base/limits.h"
#include "support/problems.h"

static const HsVec3 axis = {0.36, -0.48, 0.8};

static HsProblemSpec sources_spec(size_t n, HsSource *sources)
{
    return (HsProblemSpec){
        .kind = HS_PROBLEM_SOURCES, .n_sources = n, .sources = sources, .omega = 1};
}

static HsProblem *one_source(HsVec3 position)
{
    HsSource source = {position, 1};
    const HsProblemSpec spec = sources_spec(1, &source);
    return problem_of(&spec);
}

/* Σ (l (l + 1) / (2l + 1))^a / (2l + 1)^b s^l P_l(t) from l = 1, for a and b of 0 or 1. */
static double series(int a, int b, double s, double t)
{
    long double before = 1, p = t, power = s, sum = 0;
    for (long l = 1; power > 1e-22 * s; l++) {
        sum += (a ? l * (l + 1.0L) / (2 * l + 1) : 1) / (b ? 2 * l + 1 : 1) * power * p;
        const long double next = ((2 * l + 1) * (long double)t * p - l * before) / (l + 1);
        before = p;
        p = next;
        power *= s;
    }
    return (double)sum;
}

static void test_series(void)
{
    const double radii[] = {1e-12, 0.01, 0.03125, 0.3, 0.95, 0.995};
    for (size_t k = 0; k < G_N_ELEMENTS(radii); k++) {
        const double rho = radii[k];
        g_autoptr(HsProblem) problem = one_source((HsVec3){0, 0, rho});
        for (int i = 0; i <= 64; i++) {
            const double z = 1 - i * i / 2048.0;
            const HsVec3 x = {sqrt(1 - z * z), 0, z};
            const double f = series(1, 0, rho, z), u = series(0, 0, rho, z);
            g_assert_cmpfloat_with_epsilon(rhs_at(problem, x), f, 1e-12 * (fabs(f) + rho));
            g_assert_cmpfloat_with_epsilon(exact_at(problem, x), u, 1e-13 * (fabs(u) + rho));
        }
    }
}

/* Sums of 4π ℓ(ℓ+1)/(2ℓ+1)² (|p||q|)^ℓ P_ℓ(cos ∠(p, q)) over ℓ and the pairs of sources. */
static void test_reference_energies(void)
{
    g_autoptr(HsProblem) f1 = example_problem("f1");
    g_autoptr(HsProblem) f2 = example_problem("f2");
    g_autoptr(HsProblem) tilted = one_source((HsVec3){0.3, -0.4, 0.7});
    g_assert_cmpfloat_with_epsilon(hs_problem_energy(f1), 28.53720306, 1e-8);
    g_assert_cmpfloat_with_epsilon(hs_problem_energy(f2), 59.56780271, 1e-8);
    g_assert_cmpfloat_with_epsilon(hs_problem_energy(tilted), 8.563706690, 1e-9);
}

static void test_pair_energies(void)
{
    const double radii[] = {0.001, 0.4, 0.7, 0.9999}, cosines[] = {1, 0.99999, 0.3, -1};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++) {
        for (size_t j = 0; j < G_N_ELEMENTS(cosines); j++) {
            const double rho = radii[i], t = cosines[j], s = rho * rho;
            HsSource sources[] = {{{0, 0, rho}, 2}, {{rho * sqrt(1 - t * t), 0, rho * t}, -1}};
            const HsProblemSpec spec = sources_spec(2, sources);
            g_autoptr(HsProblem) problem = problem_of(&spec);
            const double energy = 4 * G_PI * (5 * series(1, 1, s, 1) - 4 * series(1, 1, s, t));
            g_assert_cmpfloat_with_epsilon(hs_problem_energy(problem), energy, 1e-11 * energy);
        }
    }
}

/* ∫f = 0, ∫f z = (2/3)(4π/3) p_z and ∫f u = a(u, u). */
static void test_load_is_resolved(void)
{
    const double depths[] = {0.5, 0.05, 0.005, HS_MIN_SOURCE_DEPTH};
    for (size_t k = 0; k < G_N_ELEMENTS(depths); k++) {
        const HsVec3 p = hs_vec3_scale(axis, 1 - depths[k]);
        g_autoptr(HsProblem) problem = one_source(p);
        const Integrals sums = integrate(problem);
        g_assert_cmpfloat_with_epsilon(sums.f, 0, 1e-8);
        g_assert_cmpfloat_with_epsilon(sums.fz, 8 * G_PI / 9 * p.z, 1e-8);
        g_assert_cmpfloat_with_epsilon(sums.fu / hs_problem_energy(problem), 1, 1e-8);
    }
}

static void test_sources_that_add_nothing(void)
{
    HsSource sources[] = {{{0, 0, 0}, 1}, {{0, 0.5, 0}, 0}, {{0.9, 0, 0}, 3}, {{0.9, 0, 0}, -3}};
    const HsProblemSpec spec = sources_spec(G_N_ELEMENTS(sources), sources);
    g_autoptr(HsProblem) problem = problem_of(&spec);
    g_assert_cmpfloat(hs_problem_energy(problem), ==, 0);
    g_assert_cmpfloat(rhs_at(problem, axis), ==, 0);
    g_assert_cmpfloat(exact_at(problem, axis), ==, 0);
}

static void test_bad_sources(void)
{
    const struct {
        HsSource source;
        const char *words;
    } cases[] = {
        {{{0, 0, 1}, 1}, "Source 2 at (0, 0, 1) is on the sphere"},
        {{{0, 1e200, 0}, 1}, "is outside the sphere"},
        {{{0.9999995, 0, 0}, 1}, "(0.9999995, 0, 0) is too close to the sphere"},
        {{{NAN, 0, 0}, 1}, "not finite"},
        {{{0, 0, 0.5}, NAN}, "weight of source 2"},
        {{{0, 0, 0.5}, 1e200}, "weight of source 2"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        HsSource sources[] = {{{0, 0, 0.5}, 1}, cases[k].source};
        const HsProblemSpec spec = sources_spec(2, sources);
        assert_refused(&spec, HS_ERROR_USAGE, cases[k].words);
    }
    g_autofree HsSource *many = g_new0(HsSource, HS_MAX_SOURCES + 1);
    const HsProblemSpec spec = sources_spec(HS_MAX_SOURCES + 1, many);
    assert_refused(&spec, HS_ERROR_USAGE, "limit");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sources/f-and-u-match-their-series", test_series);
    g_test_add_func("/sources/energies-match-the-reference", test_reference_energies);
    g_test_add_func("/sources/the-energy-of-a-pair-matches-its-series", test_pair_energies);
    g_test_add_func("/sources/splitting-resolves-the-load-at-any-depth", test_load_is_resolved);
    g_test_add_func("/sources/central-weightless-and-opposed-sources-give-zero",
                    test_sources_that_add_nothing);
    g_test_add_func("/sources/a-bad-source-is-refused-by-number", test_bad_sources);
    return g_test_run();
}
