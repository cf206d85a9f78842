#include "element/polynomial.h"

#include "spline/bernstein.h"

#define MARGIN 1e-6

static double abscissa(int degree, int i)
{
    return degree > 0 ? MARGIN + (1 - 3 * MARGIN) * i / degree : 1.0 / 3;
}

static int place(int degree, int i, int j)
{
    return hs_bernstein_count(degree - i) - 1 - j;
}

void hs_polynomial_nodes(int degree, double (*nodes)[2])
{
    for (int i = 0; i <= degree; i++) {
        for (int j = 0; i + j <= degree; j++) {
            nodes[place(degree, i, j)][0] = abscissa(degree, i);
            nodes[place(degree, i, j)][1] = abscissa(degree, j);
        }
    }
}

/* Entry k of a line of the lattice along s, or along t. */
static double *on_line(int degree, double *values, int axis, int line, int k)
{
    return &values[axis ? place(degree, line, k) : place(degree, k, line)];
}

/* Newton's divided differences along both axes, and then his form multiplied out along both. */
void hs_polynomial_interpolate(int degree, double *values)
{
    double x[HS_POLYNOMIAL_MAX_DEGREE + 1];
    for (int i = 0; i <= degree; i++)
        x[i] = abscissa(degree, i);
    for (int pass = 0; pass < 4; pass++) {
        for (int line = 0; line < degree; line++) {
            const int axis = pass % 2, last = degree - line;
            for (int m = 1; pass < 2 && m <= last; m++)
                for (int k = last; k >= m; k--)
                    *on_line(degree, values, axis, line, k) =
                        (*on_line(degree, values, axis, line, k) -
                         *on_line(degree, values, axis, line, k - 1)) /
                        (x[k] - x[k - m]);
            for (int m = last - 1; pass >= 2 && m >= 0; m--)
                for (int k = m; k < last; k++)
                    *on_line(degree, values, axis, line, k) -=
                        x[m] * *on_line(degree, values, axis, line, k + 1);
        }
    }
}

double hs_polynomial_value(int degree, const double *coefficients, double s, double t)
{
    double value = 0;
    for (int row = 0; row <= degree; row++) {
        double inner = 0;
        for (int j = 0; j <= row; j++)
            inner = inner * t + *coefficients++;
        value = value * s + inner;
    }
    return value;
}
