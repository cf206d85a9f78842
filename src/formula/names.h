/* The variables, constants and functions of formulas. */
#pragma once

typedef enum {
    HS_VARIABLE_X,
    HS_VARIABLE_Y,
    HS_VARIABLE_Z,
    HS_VARIABLE_LON,
    HS_VARIABLE_LAT,
    HS_VARIABLE_THETA,
    HS_VARIABLE_PHI,
    HS_VARIABLE_NX,
    HS_VARIABLE_NY,
    HS_VARIABLE_NZ,
    HS_N_VARIABLES
} HsFormulaVariable;

typedef enum {
    HS_NAME_VARIABLE,
    HS_NAME_CONSTANT,
    HS_NAME_FUNCTION,
} HsNameKind;

typedef struct {
    const char *spelling;
    HsNameKind kind;
    double value;    /* of a constant */
    int n_arguments; /* of a function; 0 for any number */
    /* How many of its unit make a radian, for a variable that is an angle or a function that takes
     * one; else 0. */
    double per_radian;
    double (*function)(double); /* NULL where the evaluator has its own */
} HsFormulaName;

/* Begins with the variables, in their order, and ends with a NULL spelling. */
extern const HsFormulaName hs_formula_names[];

/* NULL if there is none. */
const HsFormulaName *hs_formula_name_find(const char *spelling);
