#include "formula/names.h"

#include <glib.h>
#include <math.h>

#define DEGREES (180 / G_PI)

/* The reduction in degrees is exact, so that multiples of 90° give exactly 0 and ±1. */
static double turned_sine(double degrees, int quarter_turns)
{
    int quadrant = 0;
    const double rest = remquo(degrees, 90, &quadrant) / DEGREES;
    quadrant = (quadrant + quarter_turns) & 3;
    const double value = quadrant % 2 ? cos(rest) : sin(rest);
    return quadrant < 2 ? value : 0 - value;
}

static double sind(double degrees)
{
    return turned_sine(degrees, 0);
}

static double cosd(double degrees)
{
    return turned_sine(degrees, 1);
}

static double tand(double degrees)
{
    return sind(degrees) / cosd(degrees);
}

#define FUNCTION(name, n)                                                                          \
    {                                                                                              \
        name, HS_NAME_FUNCTION, .n_arguments = (n)                                                 \
    }
#define CIRCULAR(name, unit, own)                                                                  \
    {                                                                                              \
        name, HS_NAME_FUNCTION, 0, 1, unit, own                                                    \
    }

const HsFormulaName hs_formula_names[] = {
    [HS_VARIABLE_X] = {.spelling = "x"},
    [HS_VARIABLE_Y] = {.spelling = "y"},
    [HS_VARIABLE_Z] = {.spelling = "z"},
    [HS_VARIABLE_LON] = {"lon", .per_radian = DEGREES},
    [HS_VARIABLE_LAT] = {"lat", .per_radian = DEGREES},
    [HS_VARIABLE_THETA] = {"theta", .per_radian = 1},
    [HS_VARIABLE_PHI] = {"phi", .per_radian = 1},
    [HS_VARIABLE_NX] = {.spelling = "nx"},
    [HS_VARIABLE_NY] = {.spelling = "ny"},
    [HS_VARIABLE_NZ] = {.spelling = "nz"},
    {"pi", HS_NAME_CONSTANT, .value = G_PI},
    {"_pi", HS_NAME_CONSTANT, .value = G_PI},
    {"e", HS_NAME_CONSTANT, .value = G_E},
    {"_e", HS_NAME_CONSTANT, .value = G_E},
    CIRCULAR("sin", 1, NULL),
    CIRCULAR("cos", 1, NULL),
    CIRCULAR("tan", 1, NULL),
    CIRCULAR("sind", DEGREES, sind),
    CIRCULAR("cosd", DEGREES, cosd),
    CIRCULAR("tand", DEGREES, tand),
    FUNCTION("asin", 1),
    FUNCTION("acos", 1),
    FUNCTION("atan", 1),
    FUNCTION("sinh", 1),
    FUNCTION("cosh", 1),
    FUNCTION("tanh", 1),
    FUNCTION("asinh", 1),
    FUNCTION("acosh", 1),
    FUNCTION("atanh", 1),
    FUNCTION("exp", 1),
    FUNCTION("log", 1),
    FUNCTION("ln", 1),
    FUNCTION("log2", 1),
    FUNCTION("log10", 1),
    FUNCTION("sqrt", 1),
    FUNCTION("abs", 1),
    FUNCTION("sign", 1),
    FUNCTION("rint", 1),
    FUNCTION("atan2", 2),
    FUNCTION("pow", 2),
    FUNCTION("Y", 2),
    FUNCTION("min", 0),
    FUNCTION("max", 0),
    FUNCTION("sum", 0),
    FUNCTION("avg", 0),
    FUNCTION("dist", 0),
    {0},
};

const HsFormulaName *hs_formula_name_find(const char *spelling)
{
    for (const HsFormulaName *name = hs_formula_names; name->spelling; name++)
        if (g_str_equal(name->spelling, spelling))
            return name;
    return NULL;
}
