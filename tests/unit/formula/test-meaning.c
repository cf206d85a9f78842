/* Formulas mean what a mathematician means by them. */
#include <string.h>

#include "base/limits.h"
#include "formula/formula.h"
#include "support/meshes.h"

static HsFormula *formula_of(const char *text)
{
    g_autoptr(GError) error = NULL;
    HsFormula *formula = hs_formula_new(text, NULL, &error);
    if (error)
        g_error("%s: %s", text, error->message);
    return formula;
}

/* Pairs of a formula and its plain spelling, which give the same bits. */
static void assert_alike(const char *const *pairs)
{
    enum {
        COUNT = 200
    };
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    HsVec3 points[COUNT] = {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}};
    for (int i = 3; i < COUNT; i++)
        points[i] = hs_test_random_point(rand);
    for (; *pairs; pairs += 2) {
        double values[2][COUNT];
        for (int k = 0; k < 2; k++) {
            g_autoptr(HsFormula) formula = formula_of(pairs[k]);
            hs_formula_values(formula, COUNT, points, values[k]);
        }
        for (int i = 0; i < COUNT; i++)
            if (values[0][i] != values[1][i])
                g_error("%s is %.17g, but %s is %.17g", pairs[0], values[0][i], pairs[1],
                        values[1][i]);
    }
}

static void test_chains(void)
{
    assert_alike((const char *[]){"-30<lat<30",
                                  "(-30<lat)*(lat<30)",
                                  "1 > z >= y > x-1 != 0",
                                  "(1>z)*(z>=y)*(y>x-1)*(x-1!=0)",
                                  "x == y == 0",
                                  "(x==y)*(y==0)",
                                  "0 <= x > y",
                                  "(0<=x)*(x>y)",
                                  "max(0<x<0.5, 2*(0≤y≤z))",
                                  "max((0<x)*(x<0.5), 2*(0<=y)*(y<=z))",
                                  "0<x<y ? -1<z<0 : 0<z<0.5 || y<x<0",
                                  "(0<x)*(x<y) ? (-1<z)*(z<0) : (0<z)*(z<0.5) + (y<x)*(x<0) > 0",
                                  "0 < (0<x<y) + z < 1",
                                  "(0 < (0<x)*(x<y) + z) * ((0<x)*(x<y) + z < 1)",
                                  "(3 > 2) > 1",
                                  "0",
                                  "3 > 2 > 1",
                                  "1",
                                  "0 < 1 != sqrt(-1)",
                                  "1",
                                  "0 < 1 <= sqrt(-1)",
                                  "0",
                                  NULL});
}

static void test_operators(void)
{
    assert_alike((const char *[]){
        "0.5&&1",
        "1",
        "0||-0.25",
        "1",
        "0.5&&0",
        "0",
        "1||0&&0",
        "1",
        "(0.5+x^0-1)&&1e300",
        "1",
        "x/2 && y/2",
        "(x!=0)*(y!=0)",
        "-x^2",
        "0-x*x",
        "-2**2",
        "0-4",
        "2^3^2",
        "512",
        "2^-1^2*4",
        "2",
        "8/2/2 - 1 - 1",
        "0",
        "--x",
        "x",
        "0 ? 1 : 0 ? 2 : 3",
        "3",
        "sind(180) + cosd(-90) + sind(750000000)*0 + cosd(540)",
        "0-1",
        "abs(sind(lat) - z) + abs(cosd(lon) - cos(phi)) + abs(tand(lon/4) - tan(phi/4)) < 1e-14",
        "1",
        NULL});
}

static void test_spellings(void)
{
    assert_alike((const char *[]){
        "x**2 + y.^2 + x.*y + x./(z+2) + 2.^z + 1./(2+y)",
        "x^2 + y^2 + x*y + x/(z+2) + 2^z + 1/(2+y)", "π + θ + 2*φ + ϕ*ϑ",
        "pi + theta + 2*phi + phi*theta", "−z² + x¹⁰ + (2+y)⁻¹ + 1.5×10⁻³ + 1e−3",
        "-z^2 + x^10 + (2+y)^-1 + 1.5*10^-3 + 0.001", "x·y ÷ 2\u00a0–\u202fz⋅𝑥", "x*y/2 - z*x",
        "x ≥ 0 ∧ y ≠ 0 ∨ z ~= 0", "x >= 0 && y != 0 || z != 0", "√2 + √(1+z) + √x² + 2√3",
        "sqrt(2) + sqrt(1+z) + sqrt(x^2) + 2*sqrt(3)", "2x + 3xy^2 + x²z + 2πθ/3",
        "2*x + 3*x*y^2 + x^2*z + 2*pi*theta/3", "(x+1)(y-1) + x(1-x) + 3 sin(x)cos(y) + 2e^x",
        "(x+1)*(y-1) + x*(1-x) + 3*sin(x)*cos(y) + 2*e^x", "3cos²(θ) - sin^2(2φ)",
        "3*cos(theta)^2 - sin(2*phi)^2", NULL});
}

static void test_nesting(void)
{
    g_autoptr(GString) text = g_string_new("x");
    for (int depth = 1; depth < HS_MAX_FORMULA_DEPTH; depth++)
        g_string_append(g_string_prepend(text, "0<("), ")<2");
    assert_alike((const char *[]){text->str, "0<x", NULL});
    g_string_append(g_string_prepend(text, "("), ")");
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_formula_new(text->str, NULL, &error));
    g_assert_nonnull(strstr(error->message, "nested deeper"));
}

static void test_units(void)
{
    const struct {
        const char *text, *marked, *advice;
    } cases[] = {
        {"sin(lat)", "sin(lat)", "write sind, or use theta"},
        {"π + cos(2*lon)", "cos(2*lon)", "write cosd"},
        {"tan((90 - abs(lat))/2)", "tan((90 - abs(lat))/2)", "write tand"},
        {"sin(lat*pi/180) * cos(3lon + pi/4)", "cos(3lon + pi/4)", "write cosd"},
        {"sin(theta*180/pi)", "sin(theta*180/pi)", "write sind"},
        {"cosd(2φ)", "cosd(2φ)", "write cos,"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(HsFormula) formula = formula_of(cases[k].text);
        HsFormulaSpan span;
        const char *warning = hs_formula_warning(formula, &span);
        g_assert_nonnull(warning);
        g_assert_nonnull(strstr(warning, cases[k].advice));
        g_autofree char *marked = g_strndup(cases[k].text + span.start, span.end - span.start);
        g_assert_cmpstr(marked, ==, cases[k].marked);
    }
    const char *const sound[] = {
        "sin(lat*pi/180)",         "cos(60*π*lon/180)",  "sin(lat/57.3)",
        "cos(0.017453*(lat+lon))", "sin(pi*lat/30)",     "sin(lat*atan(1)/45)",
        "sind(lat) + cos(2*phi)",  "sind(theta*180/pi)", "sin(lat > 0)",
        "sin(sind(lat))",          "exp(-lat^2)",        "lat * sin(x)",
    };
    for (size_t k = 0; k < G_N_ELEMENTS(sound); k++) {
        g_autoptr(HsFormula) formula = formula_of(sound[k]);
        g_assert_cmpstr(hs_formula_warning(formula, NULL), ==, NULL);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/meaning/comparisons-form-chains", test_chains);
    g_test_add_func("/meaning/operators-bind-as-in-mathematics", test_operators);
    g_test_add_func("/meaning/other-spellings-give-the-same-bits", test_spellings);
    g_test_add_func("/meaning/nesting-is-limited", test_nesting);
    g_test_add_func("/meaning/an-angle-in-the-wrong-unit-is-warned-of", test_units);
    return g_test_run();
}
