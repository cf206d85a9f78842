/* Fitting a function on a triangle that has logarithms along the sides and at the corners, as W u
 * and K' p have, by least squares on a few nodes inside. */
#pragma once

#include "base/limits.h"

#define HS_LOG_FIT_MAX_DEGREE (HS_MAX_DEGREE + 2)

typedef struct {
    int degree; /* of the part that is a polynomial */
    int n_nodes, n_terms;
    double (*nodes)[2]; /* (s, t), symmetric in the corners */
    double *solver;     /* the coefficient of term i is Σ solver[i n_nodes + j] × value j */
} HsLogFit;

/* Of a degree from 3 on. Static, and safe to share. */
const HsLogFit *hs_log_fit(int degree);

void hs_log_fit_solve(const HsLogFit *fit, const double *values, double *coefficients);

/* The logarithms are cut off, so that it is finite on the sides. */
double hs_log_fit_value(const HsLogFit *fit, const double *coefficients, double s, double t);
