/* The table of a posteriori error estimators. Each is a file that defines its row; the options, the
 * fields, the tables, the plot, the window and saved runs take it from here. */
#pragma once

#include "estimator/residual.h"
#include "solver/solve.h"

/* A new one goes last, as its column does in the CSV. */
typedef enum {
    HS_ESTIMATOR_RESIDUAL,
    HS_ESTIMATOR_HIERARCHICAL,
    HS_ESTIMATOR_H_H2,
    HS_ESTIMATOR_AVERAGING,
    HS_ESTIMATOR_GOAL,
    HS_N_ESTIMATORS,
} HsEstimatorId;

/* All borrowed. */
typedef struct {
    const HsProblem *problem;
    const HsSpace *space;
    const double *solution;
    double omega, sobolev;
    const HsResidualIntegrals *integrals; /* for those that use the residual */
    HsMethod method;
    const HsProblem *dual_problem; /* for those that use the dual solution */
    const double *dual;
} HsEstimatorInput;

typedef struct {
    const char *name;  /* for --refine, and in files */
    const char *title; /* for people */
    const char *symbol, *latex;
    const char *definition;          /* of its indicator, in Pango markup */
    const char *field, *field_title; /* of its indicators, for --field and for people */
    bool linear_only;                /* defined for S_1^0 alone */
    bool uses_residual;
    bool ignores_data; /* it sees u_h alone, so that zero proves nothing */
    bool uses_dual;    /* it estimates the error at the first probe, and not in the energy norm */
    bool uses_sobolev; /* its indicators have the factor h^−s */
    /* Writes an indicator for each triangle. The estimate is the root of their squares' sum. */
    bool (*indicate)(const HsEstimatorInput *input, double *indicators, const HsProgress *progress,
                     GError **error);
} HsEstimator;

const HsEstimator *hs_estimator(HsEstimatorId id);

/* Whether it is defined for splines of a degree. Fails with HS_ERROR_USAGE. */
bool hs_estimator_check_degree(HsEstimatorId id, int degree, GError **error);
