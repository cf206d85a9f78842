/* Polynomials on the triangle s, t ≥ 0, s + t ≤ 1, and interpolation by them. */
#pragma once

#define HS_POLYNOMIAL_MAX_DEGREE 10
#define HS_POLYNOMIAL_MAX ((HS_POLYNOMIAL_MAX_DEGREE + 1) * (HS_POLYNOMIAL_MAX_DEGREE + 2) / 2)

/* The coefficients of s^i t^j are in Horner's order: by falling i, and for each by falling j. Their
 * count is hs_bernstein_count(degree). */

/* The nodes, a lattice that keeps just off the sides, where data may jump. */
void hs_polynomial_nodes(int degree, double (*nodes)[2]);

/* Turns the values at the nodes into coefficients. */
void hs_polynomial_interpolate(int degree, double *values);

double hs_polynomial_value(int degree, const double *coefficients, double s, double t);
