/* The options of a run, and what has been collected of them. Private to this folder. */
#pragma once

#include "io/run/options.h"

typedef enum {
    HS_OPTION_PROBLEM,
    HS_OPTION_SOURCE,
    HS_OPTION_RHS,
    HS_OPTION_NEUMANN,
    HS_OPTION_DATA,
    HS_OPTION_VARIABLE,
    HS_OPTION_EXACT,
    HS_OPTION_INTERIOR,
    HS_OPTION_DATA_KIND,
    HS_OPTION_MAX_DEGREE,
    HS_OPTION_OMEGA,
    HS_OPTION_MESH,
    HS_OPTION_LEVEL,
    HS_OPTION_DEGREE,
    HS_OPTION_SMOOTHNESS,
    HS_OPTION_REFINE,
    HS_OPTION_MARKING,
    HS_OPTION_MARK_TIES,
    HS_OPTION_XI,
    HS_OPTION_SOBOLEV,
    HS_OPTION_STEPS,
    HS_OPTION_MAX_DOFS,
    HS_OPTION_TOL,
    HS_OPTION_ESTIMATORS,
    HS_OPTION_NO_ERROR,
    HS_OPTION_METHOD,
    HS_OPTION_THREADS,
    HS_OPTION_PROBE,
    HS_N_OPTIONS,
} HsOptionId;

typedef enum {
    HS_SYNTAX_SWITCH,
    HS_SYNTAX_INTEGER, /* from `least` to `most` */
    HS_SYNTAX_REAL,
    HS_SYNTAX_CHOICE, /* one of the words of `argument`, which are in the order of their enum */
    HS_SYNTAX_TEXT,
    HS_SYNTAX_PATH,
    HS_SYNTAX_TUPLE, /* `least` numbers, or one more, which is otherwise 1; repeatable */
} HsOptionSyntax;

typedef struct {
    const char *name;
    HsOptionsGroup group;
    HsOptionSyntax syntax;
    const char *argument;
    const char *help;
    int least, most;
} HsOptionInfo;

const HsOptionInfo *hs_option_info(HsOptionId id);

typedef struct {
    double numbers[4];
} HsOptionTuple;

typedef struct {
    bool given;
    double number; /* also of a switch, and the place of a choice */
    char *text;
    GArray *tuples;
} HsOptionValue;

struct HsOptions {
    HsOptionValue values[HS_N_OPTIONS];
};
