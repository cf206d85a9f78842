#include "operator/linear/radial.h"

#include <glib.h>
#include <math.h>

#include "base/chebyshev.h"

/* Fit i holds for r up to 2^(1 − i). */
#define N_FITS 16
#define N_SAMPLES HS_RADIAL_MAX_TERMS

/* Li₂(−s) by Landen's identity, whose series converges like 2^−k. */
static double dilog_of_negative(double s)
{
    const double w = s / (1 + s);
    double power = 1;
    double sum = 0;
    for (int k = 1; k <= 48; k++) {
        power *= w;
        sum += power / (k * k);
    }
    return -sum - log1p(s) * log1p(s) / 2;
}

static double kernel_g(double r)
{
    const double s = r / 2;
    const double t = 1 - 2 * s * s;
    return (24 * t * dilog_of_negative(s) - (12 + 22 * t) * log1p(s) + 4 * s - 2 * s * s) / 27;
}

static double kernel_h(double r)
{
    const double s = r / 2;
    return 4 * (2 * s - s * s + (1 - 2 * s * s) * log1p(s)) / 3;
}

/* Expands kernel(r)/r in Chebyshev polynomials on [0, reach], cuts the series off, and collects
 * the powers of r. */
static void fit(HsRadial *radial, double (*kernel)(double), double reach, double tolerance)
{
    const HsChebyshev *set = hs_chebyshev(HS_CHEBYSHEV_ZEROS, N_SAMPLES);
    double series[N_SAMPLES] = {0};
    for (int i = 0; i < N_SAMPLES; i++) {
        const double r = reach * (1 + set->nodes[i]) / 2;
        const double value = kernel(r) / r;
        for (int k = 0; k < N_SAMPLES; k++)
            series[k] += value * set->transform[k][i] / set->divisor;
    }
    radial->n_terms = N_SAMPLES;
    while (radial->n_terms > 1 && fabs(series[radial->n_terms - 1]) < tolerance)
        radial->n_terms--;

    /* T_k and T_k−1 of 2r/reach − 1 as polynomials in r, begun with T_−1 = T_1. */
    double current[N_SAMPLES + 1] = {1};
    double before[N_SAMPLES + 1] = {-1, 2 / reach};
    for (int k = 0; k < radial->n_terms; k++) {
        for (int j = k + 1; j >= 0; j--) {
            if (j <= k)
                radial->c[j] += series[k] * current[j];
            const double next = (j ? 4 / reach * current[j - 1] : 0) - 2 * current[j] - before[j];
            before[j] = current[j];
            current[j] = next;
        }
    }
}

const HsRadial *hs_radial(HsRadialKind kind, double reach)
{
    static const double tolerances[HS_N_RADIALS] = {1e-10, 1e-6, 1e-9, 1e-6};
    static HsRadial fits[HS_N_RADIALS][N_FITS];
    static gsize ready[HS_N_RADIALS][N_FITS];

    int i = 0;
    double held = 2;
    for (; i < N_FITS - 1 && held / 2 >= reach; i++)
        held /= 2;
    if (g_once_init_enter(&ready[kind][i])) {
        fit(&fits[kind][i], kind < HS_RADIAL_H ? kernel_g : kernel_h, held, tolerances[kind]);
        g_once_init_leave(&ready[kind][i], 1);
    }
    return &fits[kind][i];
}
