/* Fitting a function on a triangle that has logarithms along the sides and at the corners, as W u
 * and K' p have, by least squares on a few nodes inside. */
#pragma once

#include "base/limits.h"

#define HS_LOG_FIT_MAX_DEGREE (HS_MAX_DEGREE + 2)
#define HS_LOG_FIT_MAX_NODES 240

typedef struct {
    int degree; /* of the part that is a polynomial */
    int n_nodes, n_terms;
    double (*nodes)[2]; /* (s, t), symmetric in the corners */
    double *solver;     /* the coefficient of term i is Σ solver[i n_nodes + j] × value j */

    /* Matrices for hs_log_fit_apply. The mean over the triangle of the product of two fits is the
     * values of one times `mass` times those of the other. */
    double *mass;
    double *smooth_mass; /* the same where the second is fitted by the polynomials alone */
    double *misfit; /* gives the values less their fit's, times the roots of the nodes' weights */
    double *hats;   /* gives the mean of the fit times the hat at the middle of each side */
} HsLogFit;

/* Of a degree from 3 on. Static, and safe to share. */
const HsLogFit *hs_log_fit(int degree);

void hs_log_fit_solve(const HsLogFit *fit, const double *values, double *coefficients);

/* One of its matrices, of so many rows, times the values at the nodes. Both arrays have room for
 * HS_LOG_FIT_MAX_NODES, and the values' padding is overwritten. */
void hs_log_fit_apply(const HsLogFit *fit, const double *matrix, int rows, double *values,
                      double *product);

/* The mean square by which the fit misses the values. */
double hs_log_fit_miss(const HsLogFit *fit, double *values);

/* The logarithms are cut off, so that it is finite on the sides. */
double hs_log_fit_value(const HsLogFit *fit, const double *coefficients, double s, double t);
