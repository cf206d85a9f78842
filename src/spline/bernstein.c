/* Row m = j + k starts at hs_bernstein_index(m, 0) and has m + 1 places, so raising j moves a place
 * on by m + 1, and raising k by m + 2. */
#include "spline/bernstein.h"

#include <string.h>

void hs_bernstein_basis(int degree, const double b[3], double *values)
{
    /* B_ijk = binomial(d, m) b0^i × binomial(m, k) b1^j b2^k: first the rows, then their factors.
     */
    values[0] = 1;
    for (int m = 1; m <= degree; m++) {
        const double *above = values + hs_bernstein_index(m - 1, 0);
        double *row = values + hs_bernstein_index(m, 0);
        row[0] = b[1] * above[0];
        for (int k = 1; k < m; k++)
            row[k] = b[1] * above[k] + b[2] * above[k - 1];
        row[m] = b[2] * above[m - 1];
    }
    double power = 1;
    for (int m = degree - 1, binomial = 1; m >= 0; m--) {
        power *= b[0];
        binomial = binomial * (m + 1) / (degree - m);
        for (int k = 0; k <= m; k++)
            values[hs_bernstein_index(m - k, k)] *= binomial * power;
    }
}

void hs_bernstein_step(int degree, const double *coefficients, const double b[3], double *lower)
{
    for (int m = 0, at = 0; m < degree; m++)
        for (int k = 0; k <= m; k++, at++)
            lower[at] = b[0] * coefficients[at] + b[1] * coefficients[at + m + 1] +
                        b[2] * coefficients[at + m + 2];
}

double hs_bernstein_value(int degree, const double *coefficients, const double b[3])
{
    double work[HS_BERNSTEIN_MAX];
    for (; degree > 1; degree--) {
        hs_bernstein_step(degree, coefficients, b, work);
        coefficients = work;
    }
    return degree == 0 ? coefficients[0]
                       : b[0] * coefficients[0] + b[1] * coefficients[1] + b[2] * coefficients[2];
}

/* The new c_ijk is the blossom at i times the first corner, j times the second, k the third. */
void hs_bernstein_rebase(int degree, const double *coefficients, const double corners[3][3],
                         double *rebased)
{
    double after_k[HS_BERNSTEIN_MAX], after_j[HS_BERNSTEIN_MAX];
    memcpy(after_k, coefficients, hs_bernstein_count(degree) * sizeof *after_k);
    for (int k = 0; k <= degree; k++) {
        memcpy(after_j, after_k, hs_bernstein_count(degree - k) * sizeof *after_j);
        for (int j = 0; j + k <= degree; j++) {
            const int i = degree - j - k;
            rebased[hs_bernstein_index(j, k)] = hs_bernstein_value(i, after_j, corners[0]);
            hs_bernstein_step(i, after_j, corners[1], after_j);
        }
        hs_bernstein_step(degree - k, after_k, corners[2], after_k);
    }
}
