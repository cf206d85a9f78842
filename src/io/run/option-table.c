#include "io/run/option-table.h"

#include "base/limits.h"

/* The help is ASCII, since GLib prints it in the locale's encoding. */
static const HsOptionInfo table[HS_N_OPTIONS] = {
    [HS_OPTION_PROBLEM] = {"problem", HS_OPTIONS_PROBLEM, HS_SYNTAX_TEXT, "NAME",
                           "A built-in example (f1)", 0, 0},
    [HS_OPTION_SOURCE] = {"source", HS_OPTIONS_PROBLEM, HS_SYNTAX_TUPLE, "X,Y,Z[,WEIGHT]",
                          "A point source inside the sphere; repeatable", 3, 4},
    [HS_OPTION_RHS] = {"rhs", HS_OPTIONS_PROBLEM, HS_SYNTAX_TEXT, "EXPR",
                       "The right-hand side, in x y z lon lat theta phi", 0, 0},
    [HS_OPTION_NEUMANN] = {"neumann", HS_OPTIONS_PROBLEM, HS_SYNTAX_TEXT, "EXPR",
                           "Neumann data, in the same variables", 0, 0},
    [HS_OPTION_DATA] = {"data", HS_OPTIONS_PROBLEM, HS_SYNTAX_PATH, "FILE",
                        "A table or grid of samples, or a gravity model", 0, 0},
    [HS_OPTION_VARIABLE] = {"variable", HS_OPTIONS_PROBLEM, HS_SYNTAX_TEXT, "NAME",
                            "The column or netCDF variable with the values", 0, 0},
    [HS_OPTION_EXACT] = {"exact", HS_OPTIONS_PROBLEM, HS_SYNTAX_TEXT, "EXPR",
                         "The exact solution, for the error", 0, 0},
    [HS_OPTION_INTERIOR] = {"interior", HS_OPTIONS_PROBLEM, HS_SYNTAX_SWITCH, NULL,
                            "Solve the Neumann problem inside the sphere", 0, 0},
    [HS_OPTION_DATA_KIND] = {"data-kind", HS_OPTIONS_PROBLEM, HS_SYNTAX_CHOICE,
                             "neumann|rhs|gravity", "What the samples stand for", 0, 0},
    [HS_OPTION_MAX_DEGREE] = {"max-degree", HS_OPTIONS_PROBLEM, HS_SYNTAX_INTEGER, "L",
                              "Cut a gravity model at this degree", 2, HS_MAX_HARMONIC_DEGREE},
    [HS_OPTION_OMEGA] = {"omega", HS_OPTIONS_PROBLEM, HS_SYNTAX_REAL, "W",
                         "The weight of the mean in the equation (1)", 0, 0},

    [HS_OPTION_MESH] = {"mesh", HS_OPTIONS_SPACE, HS_SYNTAX_PATH, "NAME|FILE",
                        "octahedron (the default), icosahedron or a file", 0, 0},
    [HS_OPTION_LEVEL] = {"level", HS_OPTIONS_SPACE, HS_SYNTAX_INTEGER, "K",
                         "Uniform refinements of the start mesh (0)", 0, G_MAXINT},
    [HS_OPTION_DEGREE] = {"degree", HS_OPTIONS_SPACE, HS_SYNTAX_INTEGER, "D",
                          "The degree of the splines (1)", 1, HS_MAX_DEGREE},
    [HS_OPTION_SMOOTHNESS] = {"smoothness", HS_OPTIONS_SPACE, HS_SYNTAX_INTEGER, "R",
                              "Their continuous derivatives, if D >= 3R+2 (0)", 0, G_MAXINT},

    [HS_OPTION_REFINE] = {"refine", HS_OPTIONS_LOOP, HS_SYNTAX_CHOICE,
                          "uniform|residual|hierarchical", "What drives refinement (residual)", 0,
                          0},
    [HS_OPTION_MARKING] = {"marking", HS_OPTIONS_LOOP, HS_SYNTAX_CHOICE, "dorfler|maximum",
                           "The rule that marks triangles (dorfler)", 0, 0},
    [HS_OPTION_MARK_TIES] = {"mark-ties", HS_OPTIONS_LOOP, HS_SYNTAX_SWITCH, NULL,
                             "Mark equal indicators alike, to keep symmetry", 0, 0},
    [HS_OPTION_XI] = {"xi", HS_OPTIONS_LOOP, HS_SYNTAX_REAL, "X",
                      "The marking parameter, between 0 and 1 (0.7)", 0, 0},
    [HS_OPTION_SOBOLEV] = {"sobolev", HS_OPTIONS_LOOP, HS_SYNTAX_REAL, "S",
                           "The norm of the residual estimator, 0 to 0.5 (0.5)", 0, 0},
    [HS_OPTION_STEPS] = {"steps", HS_OPTIONS_LOOP, HS_SYNTAX_INTEGER, "N",
                         "Stop after N refinements; 0 solves once", 0, G_MAXINT / 2},
    [HS_OPTION_MAX_DOFS] = {"max-dofs", HS_OPTIONS_LOOP, HS_SYNTAX_INTEGER, "N",
                            "Stop at the first step with at least N unknowns", 1, HS_MAX_UNKNOWNS},
    [HS_OPTION_TOL] = {"tol", HS_OPTIONS_LOOP, HS_SYNTAX_REAL, "T",
                       "Stop when estimator / norm of solution <= T", 0, 0},

    [HS_OPTION_ESTIMATORS] = {"estimators", HS_OPTIONS_WORK, HS_SYNTAX_CHOICE,
                              "none|residual|hierarchical|both",
                              "Which to compute (the one that drives refinement)", 0, 0},
    [HS_OPTION_NO_ERROR] = {"no-error", HS_OPTIONS_WORK, HS_SYNTAX_SWITCH, NULL,
                            "Do not compute the true error", 0, 0},
    [HS_OPTION_METHOD] = {"method", HS_OPTIONS_WORK, HS_SYNTAX_CHOICE, "auto|dense|fast",
                          "How the operator is held (auto)", 0, 0},
    [HS_OPTION_THREADS] = {"threads", HS_OPTIONS_WORK, HS_SYNTAX_INTEGER, "N",
                           "Threads to compute with (one for each core)", 1, HS_MAX_THREADS},
    [HS_OPTION_PROBE] = {"probe", HS_OPTIONS_WORK, HS_SYNTAX_TUPLE, "LON,LAT[,RADIUS]",
                         "Report the potential there; repeatable", 2, 3},
};

const HsOptionInfo *hs_option_info(HsOptionId id)
{
    return &table[id];
}
