#include <locale.h>

#include "base/limits.h"
#include "formula/formula.h"
#include "support/problems.h"

static double value_of(const char *text, HsVec3 x)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsFormula) formula = hs_formula_new(text, NULL, &error);
    g_assert_no_error(error);
    double value;
    hs_formula_values(formula, 1, &x, &value);
    return value;
}

static void test_values(void)
{
    const HsVec3 x = hs_vec3_from_lon_lat(-60, 30);
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"x + 10*y + 100*z", x.x + 10 * x.y + 50},
        {"lon", -60},
        {"lat", 30},
        {"theta", G_PI / 3},
        {"phi", -G_PI / 3},
        {"pi + _pi + log(e)", 2 * G_PI + 1},
        {"-z^2 + 2^3^2 / 512 + pow(4, 1.5)", 8.75},
        {" sin (theta)\n* 1.5e-1", 0.15 * sqrt(0.75)},
        {"lat >= 10 && lon != 0 ? 1 : 2", 1},
        {"Y(1, -1)", sqrt(3 / (4 * G_PI)) * x.y},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++)
        g_assert_cmpfloat_with_epsilon(value_of(cases[k].text, x), cases[k].value, 1e-13);
}

static void test_errors(void)
{
    const struct {
        const char *text, *marked, *words;
    } cases[] = {
        {"1 + foo * 2", "foo", "\"foo\" is not one of the variables"},
        {"2 * sine (x)", "sine", "no function \"sine\""},
        {"sin(x * (y + 1)", "(", "never closed"},
        {"x + y) * 2", ")", "closes nothing"},
        {"x +", "", "missing at the end"},
        {"x + * y", "*", "not expected"},
        {"x + / y", "/", "not expected"},
        {"x 25", "25", "operator such as * is missing"},
        {"1/2x", "x", "brackets to show"},
        {"e^2π", "π", "brackets to show"},
        {"√2 x", "x", "brackets to show"},
        {"1e -3", "e", "operator such as * is missing"},
        {"θ(z)", "θ", "no function"},
        {"sin⁻¹(x)", "sin", "in brackets"},
        {"π × z² − λ", "λ", "\"λ\" cannot be used"},
        {"2ˣ", "ˣ", "cannot be used"},
        {"θ ≤\u00a0≥ 1", "≥", "\"≥\" is not expected"},
        {"|x|", "|", "write abs"},
        {"(x>0) & (y>0)", "&", "write &&"},
        {"sin(30°)", "°", "sind"},
        {"1e999", "1e999", "too large"},
        {"(x + )", ")", "not expected"},
        {"1 + sin x", "sin", "in brackets"},
        {"0,5 * x", ",", "decimals with a point"},
        {"(0,5) * x", ",", "decimals with a point"},
        {"z = 1", "=", "write =="},
        {"1 + Y(3)", "Y(3)", "Y has too few"},
        {"1 + sin(x, y) + 2", "sin(x, y)", "sin has too many"},
        {"x * Y(2, 3)", "Y", "whole numbers"},
        {"x > 0 ? 1", "?", "lacks its"},
        {"x : 1", ":", "has no"},
        {"x + \xff", "\xff", "unprintable"},
        {"  ", "  ", "empty"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(GError) error = NULL;
        HsFormulaSpan span;
        g_assert_null(hs_formula_new(cases[k].text, &span, &error));
        g_autofree char *marked = g_strndup(cases[k].text + span.start, span.end - span.start);
        assert_mentions(error, cases[k].words);
        g_assert_cmpstr(marked, ==, cases[k].marked);
    }
    const HsProblemSpec spec = formula_spec(HS_DATA_RHS, "x", "π + foo");
    assert_refused(&spec, HS_ERROR_USAGE, "the exact solution \"π + foo\", at character 5");
}

static void test_any_text(void)
{
    const char *pieces[] = {"x",  "1", "2.5", "e",  "(",  ")", ",", "+",   "-",    "*",
                            "^",  "?", ":",   "<=", "&&", " ", ".", "sin", "sum(", "min(",
                            "Y(", "!", "|",   "==", "<",  "√", "²", "π"};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int k = 0; k < 3000; k++) {
        g_autoptr(GString) text = g_string_new(NULL);
        for (int n = g_rand_int_range(rand, 1, 9); n > 0; n--)
            g_string_append(text, pieces[g_rand_int_range(rand, 0, G_N_ELEMENTS(pieces))]);
        HsFormulaSpan span = {-1, -1};
        g_autoptr(GError) error = NULL;
        g_autoptr(HsFormula) formula = hs_formula_new(text->str, &span, &error);
        g_assert_true(formula || !strstr(error->message, "to be evaluated"));
        g_assert_true(formula ||
                      (0 <= span.start && span.start < span.end && span.end <= (int)text->len + 1));
    }
}

static void test_length(void)
{
    g_autoptr(GString) text = g_string_new("10");
    while (text->len < HS_MAX_FORMULA_BYTES)
        g_string_append(text, "+z");
    g_assert_cmpfloat(value_of(text->str, (HsVec3){0, 0, 1}), ==, 9 + HS_MAX_FORMULA_BYTES / 2.0);
    g_string_append(text, "+z");
    g_autofree char *long_name = g_strnfill(5000, 'a');
    HsProblemSpec spec = formula_spec(HS_DATA_RHS, text->str, NULL);
    assert_refused(&spec, HS_ERROR_USAGE, "longer than the limit");
    spec.formula = long_name;
    assert_refused(&spec, HS_ERROR_USAGE, "not one of the variables");
}

static void run(const char *const *command)
{
    int status;
    g_assert_true(g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL,
                               NULL, &status, NULL));
    g_assert_cmpint(status, ==, 0);
}

static void use_german_numbers(void)
{
    g_autofree char *folder = g_dir_make_tmp("hypersphere-locale-XXXXXX", NULL);
    g_autofree char *locale = g_build_filename(folder, "de_DE", NULL);
    run((const char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-1", locale, NULL});
    g_setenv("LOCPATH", folder, true);
    setlocale(LC_NUMERIC, "de_DE");
    run((const char *[]){"rm", "-r", folder, NULL});
    g_assert_cmpstr(localeconv()->decimal_point, ==, ",");
}

static void test_locale(void)
{
    use_german_numbers();
    g_assert_cmpfloat(value_of("max(1.5, 0.25)", (HsVec3){0, 0, 1}), ==, 1.5);
    HsProblemSpec spec = formula_spec(HS_DATA_NEUMANN, "0.25 + x", NULL);
    spec.interior = true;
    assert_refused(&spec, HS_ERROR_INPUT, "mean is 0.25");
    setlocale(LC_ALL, "C");
}

static void test_threads(void)
{
    g_autoptr(HsFormula) formula = hs_formula_new("x * Y(2, 0) + lat", NULL, NULL);
    double values[2][500];
    for (int k = 0; k < 2; k++) {
#pragma omp parallel for num_threads(1 + 3 * k)
        for (int i = 0; i < 500; i++) {
            const HsVec3 x = hs_vec3_from_lon_lat(i, i / 10.0);
            hs_formula_values(formula, 1, &x, &values[k][i]);
        }
    }
    g_assert_cmpmem(values[0], sizeof values[0], values[1], sizeof values[1]);
}

static void test_not_finite(void)
{
    HsProblemSpec spec = formula_spec(HS_DATA_RHS, "1 / (1 - x)", NULL);
    assert_refused(&spec, HS_ERROR_NUMERIC,
                   "The formula is not finite (infinite) at longitude 0°, latitude 0°");
    spec = formula_spec(HS_DATA_NEUMANN, "x", "sqrt(z + 0.99)");
    assert_refused(&spec, HS_ERROR_NUMERIC, "The exact solution is not finite (undefined) at");
    spec = formula_spec(HS_DATA_NEUMANN, "1e200 * x", NULL);
    assert_refused(&spec, HS_ERROR_NUMERIC, "past the limit");
    spec = formula_spec(HS_DATA_RHS, "1e-200 * x", NULL);
    assert_refused(&spec, HS_ERROR_NUMERIC, "scale it up");
}

static void test_detail_is_found(void)
{
    const struct {
        const char *text;
        double integral, tolerance;
    } cases[] = {
        {"0", 0, 1e-300},
        {"1 + Y(40, 17)", 4 * G_PI, 1e-8},
        {"1 + 1e4 * exp(1e4 * (0.36*x - 0.48*y + 0.8*z - 1))", 6 * G_PI, 1e-7},
        {"1 + 1e8 * exp(-5e7 * (x^2 + y^2 + (z - 1)^2))", 6 * G_PI, 1e-7},
        {"1e-5 / ((x - 0.36)^2 + (y + 0.48)^2 + (z - 0.8)^2 + 1e-10)^1.5", 2 * G_PI * (1 - 5e-6),
         1e-7},
        {"0.36*x - 0.48*y + 0.8*z > 0.3", 1.4 * G_PI, 2e-4},
        {"abs(z - 0.2)", 2.08 * G_PI, 1e-6},
        {"(z > 0.3) + 1e5 * exp(1e5 * (x - 1))", 3.4 * G_PI, 2e-4},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(HsProblem) problem = formula_problem(HS_DATA_RHS, cases[k].text, NULL);
        const Integrals sums = integrate(problem);
        g_assert_cmpfloat_with_epsilon(sums.f, cases[k].integral, cases[k].tolerance);
        g_assert_cmpint(sums.n_pieces, <, 40000);
    }
}

static void test_splitting_ends_at_a_jump(void)
{
    g_autoptr(HsProblem) problem = formula_problem(HS_DATA_RHS, "z > 0.6", NULL);
    g_assert_true(hs_problem_needs_split(problem, (HsVec3){0.8, 0, 0.6}, 1e-5, 0, 1));
    g_assert_false(hs_problem_needs_split(problem, (HsVec3){0.8, 0, 0.6}, 1e-5, 3, 1));
    g_assert_false(hs_problem_needs_split(problem, (HsVec3){0.79994, 0, 0.60008}, 1e-5, 0, 1));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/formula/variables-and-functions-have-their-values", test_values);
    g_test_add_func("/formula/an-error-points-at-its-place", test_errors);
    g_test_add_func("/formula/any-text-parses-or-gets-a-place", test_any_text);
    g_test_add_func("/formula/the-length-is-limited", test_length);
    g_test_add_func("/formula/the-locale-does-not-matter", test_locale);
    g_test_add_func("/formula/threads-share-a-formula", test_threads);
    g_test_add_func("/formula/a-value-that-is-not-finite-is-reported-with-where", test_not_finite);
    g_test_add_func("/formula/peaks-jumps-and-kinks-are-found", test_detail_is_found);
    g_test_add_func("/formula/splitting-ends-at-a-jump-and-spares-its-sides",
                    test_splitting_ends_at_a_jump);
    return g_test_run();
}
