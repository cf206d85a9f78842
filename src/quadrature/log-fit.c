#include "quadrature/log-fit.h"

#include <math.h>
#include <string.h>

#include "base/gauss.h"
#include "base/vector.h"
#include "hmatrix/entries.h"
#include "spline/bernstein.h"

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
    /* With these, no fit is more than eight times as large on the triangle as at the nodes. They
     * crowd toward the sides by a power of their height. */
    const bool high = fit->degree > 5;
    const HsGauss *up = hs_gauss(high ? (fit->degree + 7) / 2 : fit->degree),
                  *along = hs_gauss(fit->degree);
    fit->n_nodes = 3 * up->n * along->n;
    fit->nodes = g_malloc_n(fit->n_nodes, sizeof *fit->nodes);
    double *roots = g_new(double, fit->n_nodes);
    for (int k = 0; k < fit->n_nodes; k++) {
        const int side = k % 3, i = k / 3 % up->n, j = k / 3 / up->n;
        const double height = pow(up->nodes[i], high ? 2 : 1.5);
        double b[3];
        b[side] = height / 3;
        b[(side + 1) % 3] = height / 3 + (1 - height) * along->nodes[j];
        b[(side + 2) % 3] = 1 - b[side] - b[(side + 1) % 3];
        fit->nodes[k][0] = b[1];
        fit->nodes[k][1] = b[2];
        roots[k] = sqrt((high ? 4.0 / 3 : 1) * (1 - height) * up->weights[i] * along->weights[j] *
                        height / up->nodes[i]);
    }
    return roots;
}

/* Gram and Schmidt's method on the weighted terms, twice over, gives Q R; the solver is R⁻¹ Qᵀ. */
static void build_solver(HsLogFit *fit, const double *roots, int most_terms)
{
    const size_t n = fit->n_nodes;
    double *q = fit->solver = g_new(double, MOST_TERMS *n);
    for (size_t j = 0; j < n; j++) {
        double terms[MOST_TERMS];
        const int n_terms = find_terms(fit->degree, fit->nodes[j][0], fit->nodes[j][1], terms);
        fit->n_terms = MIN(n_terms, most_terms);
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

/* The fit's value at (s, t) is the values at the nodes times these. */
static void find_cardinals(const HsLogFit *fit, double s, double t, double *cardinals)
{
    double terms[MOST_TERMS];
    find_terms(fit->degree, s, t, terms);
    memset(cardinals, 0, sizeof(double) * fit->n_nodes);
    for (int i = 0; i < fit->n_terms; i++)
        hs_add_scaled(fit->n_nodes, terms[i], fit->solver + i * fit->n_nodes, cardinals);
}

static void add_to_means(HsLogFit *fit, const HsLogFit *smooth, const double b[3], double weight)
{
    const int n = fit->n_nodes;
    double cardinals[HS_LOG_FIT_MAX_NODES], smooth_cardinals[HS_LOG_FIT_MAX_NODES];
    find_cardinals(fit, b[1], b[2], cardinals);
    find_cardinals(smooth, b[1], b[2], smooth_cardinals);
    for (int j = 0; j < n; j++) {
        hs_add_scaled(n, weight * cardinals[j], cardinals, fit->mass + j * HS_PADDED(n));
        hs_add_scaled(n, weight * cardinals[j], smooth_cardinals,
                      fit->smooth_mass + j * HS_PADDED(n));
    }
    for (int i = 0; i < 3; i++) {
        const double hat = fmin(1 - 2 * b[i], 2 * fmin(b[(i + 1) % 3], b[(i + 2) % 3]));
        for (int j = 0; j < n; j++)
            fit->hats[j * HS_PAD + i] += weight * fmax(hat, 0) * cardinals[j];
    }
}

/* Where a third of a turn takes a side, or a node. */
static int turned(int k)
{
    return k - k % 3 + (k + 1) % 3;
}

/* From the means over a third of the triangle to those over the whole. */
static void add_turns(double *matrix, int rows, int columns)
{
    const int stride = HS_PADDED(rows);
    for (int j = 0; j < columns; j += 3) {
        for (int i = 0; i < rows; i++) {
            double *entries[3] = {&matrix[j * stride + i], &matrix[(j + 1) * stride + turned(i)],
                                  &matrix[(j + 2) * stride + turned(turned(i))]};
            *entries[0] = *entries[1] = *entries[2] = *entries[0] + *entries[1] + *entries[2];
        }
    }
}

/* Over the four pieces at corner 0 on which the hats are linear: from that end of a side to the
 * middle of the line that cuts off the corner, graded toward the side; and from there on to the
 * centre. */
static void find_means(HsLogFit *fit, const HsLogFit *smooth)
{
    const HsGauss *up = hs_gauss(fit->degree + 4), *along = hs_gauss(fit->degree + 2);
    for (int piece = 0; piece < 4; piece++) {
        const int toward = 1 + piece % 2, third = 3 - toward;
        const bool outer = piece < 2;
        for (int k = 0; k < up->n * along->n; k++) {
            const double u = up->nodes[k / along->n], v = along->nodes[k % along->n];
            const double height = outer ? u * u * u : u, base = 1 - height;
            /* The side runs from the corner, or the centre, to the middle of the triangle's side.
             */
            double b[3];
            b[toward] = height / 4 + base * (outer ? v / 2 : 1.0 / 3 + v / 6);
            b[third] = height / 4 + (outer ? 0 : base * (1 - v) / 3);
            b[0] = 1 - b[toward] - b[third];
            add_to_means(fit, smooth, b,
                         (outer ? 3 * u * u / 4 : 1.0 / 12) * base * up->weights[k / along->n] *
                             along->weights[k % along->n]);
        }
    }
    add_turns(fit->mass, fit->n_nodes, fit->n_nodes);
    add_turns(fit->smooth_mass, fit->n_nodes, fit->n_nodes);
    add_turns(fit->hats, 3, fit->n_nodes);
}

static void build_matrices(HsLogFit *fit, const double *roots)
{
    const size_t n = fit->n_nodes;
    const size_t padded = HS_PADDED(n);
    fit->misfit = hs_doubles_new(padded * padded);
    fit->mass = hs_doubles_new(padded * padded);
    fit->smooth_mass = hs_doubles_new(padded * padded);
    fit->hats = hs_doubles_new(HS_PAD * padded);
    for (size_t j = 0; j < n; j++) {
        double cardinals[HS_LOG_FIT_MAX_NODES];
        find_cardinals(fit, fit->nodes[j][0], fit->nodes[j][1], cardinals);
        for (size_t k = 0; k < n; k++)
            fit->misfit[k * padded + j] = roots[j] * ((k == j) - cardinals[k]);
    }
    HsLogFit smooth = *fit;
    build_solver(&smooth, roots, hs_bernstein_count(fit->degree));
    find_means(fit, &smooth);
    g_free(smooth.solver);
}

const HsLogFit *hs_log_fit(int degree)
{
    static HsLogFit fits[HS_LOG_FIT_MAX_DEGREE + 1];
    static gsize ready[HS_LOG_FIT_MAX_DEGREE + 1];

    g_assert(degree >= 3 && degree <= HS_LOG_FIT_MAX_DEGREE);
    if (g_once_init_enter(&ready[degree])) {
        fits[degree].degree = degree;
        g_autofree double *roots = lay_nodes(&fits[degree]);
        build_solver(&fits[degree], roots, MOST_TERMS);
        build_matrices(&fits[degree], roots);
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

void hs_log_fit_apply(const HsLogFit *fit, const double *matrix, int rows, double *values,
                      double *product)
{
    for (int j = fit->n_nodes; j % HS_PAD; j++)
        values[j] = 0;
    memset(product, 0, sizeof(double) * HS_PADDED(rows));
    hs_entries_multiply[hs_isa]((HsEntries){(double *)matrix, NULL}, 0, HS_PADDED(rows),
                                HS_PADDED(fit->n_nodes), values, product, NULL, NULL);
}

double hs_log_fit_miss(const HsLogFit *fit, double *values)
{
    double misses[HS_LOG_FIT_MAX_NODES];
    hs_log_fit_apply(fit, fit->misfit, fit->n_nodes, values, misses);
    return hs_dot(fit->n_nodes, misses, misses);
}

double hs_log_fit_value(const HsLogFit *fit, const double *coefficients, double s, double t)
{
    double terms[MOST_TERMS];
    return hs_dot(find_terms(fit->degree, s, t, terms), terms, coefficients);
}
