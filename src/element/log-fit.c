#include "element/log-fit.h"

#include <math.h>

#include "base/gauss.h"
#include "base/vector.h"

/* The nodes crowd toward the sides by this power of their height. */
#define GRADING 1.5

#define MOST_TERMS 128
#define NEAREST 1e-9

/* Appends factor × x^k for k up to `degree`. */
static double *add_powers(double *terms, double factor, double x, int degree)
{
    for (int k = 0; k <= degree; k++, factor *= x)
        *terms++ = factor;
    return terms;
}

static int find_terms(int degree, double s, double t, double *terms)
{
    double *next = terms, power = 1;
    for (int i = 0; i <= degree; i++, power *= 3 * s - 1)
        next = add_powers(next, power, 3 * t - 1, degree - i);
    const double b[3] = {fmax(1 - s - t, NEAREST), fmax(s, NEAREST), fmax(t, NEAREST)};
    for (int i = 0; i < 3; i++) {
        const double left = b[(i + 1) % 3], right = b[(i + 2) % 3], side = log(b[i]);
        next = add_powers(next, side, left - right, degree - 3);
        next = add_powers(next, side * b[i], left - right, degree - 5);
        *next++ = log(left + right);
    }
    return (int)(next - terms);
}

/* Gauss points on the fan from the centre to each side. Returns the roots of their weights. */
static double *lay_nodes(HsLogFit *fit)
{
    const HsGauss *up = hs_gauss(fit->degree == 3 ? 3 : (fit->degree + 5) / 2),
                  *along = hs_gauss(fit->degree);
    fit->n_nodes = 3 * up->n * along->n;
    fit->nodes = g_malloc_n(fit->n_nodes, sizeof *fit->nodes);
    double *roots = g_new(double, fit->n_nodes);
    for (int k = 0; k < fit->n_nodes; k++) {
        const int side = k % 3, i = k / 3 % up->n, j = k / 3 / up->n;
        const double height = pow(up->nodes[i], GRADING);
        double b[3];
        b[side] = height / 3;
        b[(side + 1) % 3] = height / 3 + (1 - height) * along->nodes[j];
        b[(side + 2) % 3] = 1 - b[side] - b[(side + 1) % 3];
        fit->nodes[k][0] = b[1];
        fit->nodes[k][1] = b[2];
        roots[k] = sqrt((1 - height) * up->weights[i] * along->weights[j] * height / up->nodes[i]);
    }
    return roots;
}

/* Gram and Schmidt's method on the weighted terms, twice over, gives Q R; the solver is R⁻¹ Qᵀ. */
static void build(HsLogFit *fit)
{
    g_autofree double *roots = lay_nodes(fit);
    const size_t n = fit->n_nodes;
    double *q = fit->solver = g_new(double, MOST_TERMS *n);
    for (size_t j = 0; j < n; j++) {
        double terms[MOST_TERMS];
        fit->n_terms = find_terms(fit->degree, fit->nodes[j][0], fit->nodes[j][1], terms);
        for (int i = 0; i < fit->n_terms; i++)
            q[i * n + j] = roots[j] * terms[i];
    }
    g_autofree double *r = g_new0(double, (size_t)MOST_TERMS *MOST_TERMS);
    for (int i = 0; i < fit->n_terms; i++) {
        for (int k = 0; k < 2 * i; k++) {
            const double overlap = hs_dot(n, q + k % i * n, q + i * n);
            r[k % i * MOST_TERMS + i] += overlap;
            hs_add_scaled(n, -overlap, q + k % i * n, q + i * n);
        }
        r[i * MOST_TERMS + i] = sqrt(hs_dot(n, q + i * n, q + i * n));
        for (size_t j = 0; j < n; j++)
            q[i * n + j] /= r[i * MOST_TERMS + i];
    }
    for (int i = fit->n_terms - 1; i >= 0; i--) {
        for (size_t j = 0; j < n; j++)
            q[i * n + j] *= roots[j];
        for (int k = i + 1; k < fit->n_terms; k++)
            hs_add_scaled(n, -r[i * MOST_TERMS + k], q + k * n, q + i * n);
        for (size_t j = 0; j < n; j++)
            q[i * n + j] /= r[i * MOST_TERMS + i];
    }
}

const HsLogFit *hs_log_fit(int degree)
{
    static HsLogFit fits[HS_LOG_FIT_MAX_DEGREE + 1];
    static gsize ready[HS_LOG_FIT_MAX_DEGREE + 1];

    g_assert(degree >= 3 && degree <= HS_LOG_FIT_MAX_DEGREE);
    if (g_once_init_enter(&ready[degree])) {
        fits[degree].degree = degree;
        build(&fits[degree]);
        g_once_init_leave(&ready[degree], 1);
    }
    return &fits[degree];
}

/* A constant is taken out first, or its rounding would grow with the condition of the terms. */
void hs_log_fit_solve(const HsLogFit *fit, const double *values, double *coefficients)
{
    for (int i = 0; i < fit->n_terms; i++) {
        coefficients[i] = i == 0 ? values[0] : 0;
        for (int j = 0; j < fit->n_nodes; j++)
            coefficients[i] += fit->solver[i * fit->n_nodes + j] * (values[j] - values[0]);
    }
}

double hs_log_fit_value(const HsLogFit *fit, const double *coefficients, double s, double t)
{
    double terms[MOST_TERMS];
    return hs_dot(find_terms(fit->degree, s, t, terms), terms, coefficients);
}
