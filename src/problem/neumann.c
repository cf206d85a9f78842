#include "problem/neumann.h"

#include "harmonics/harmonic-grid.h"

#define TOLERANCE 1e-8

/* Parseval's sum tells the power beyond the series only to about this share of the whole. */
#define PARSEVAL_NOISE 1e-9

typedef struct {
    HsHarmonicGrid *grid;
    double mean;
    double power; /* the mean square of Z − mean */
} Analysis;

static void collect(void *state, size_t n, const HsVec3 *points, const double *weights,
                    const double *values)
{
    Analysis *analysis = state;
    g_autofree double *masses = g_new(double, n);
    for (size_t i = 0; i < n; i++) {
        /* A value that is not finite is reported where f is evaluated. */
        const double value = isfinite(values[i]) ? values[i] - analysis->mean : 0;
        masses[i] = weights[i] * value;
        analysis->power += weights[i] * value * value / (4 * G_PI);
    }
    hs_harmonic_grid_collect(analysis->grid, n, points, masses);
}

/* The coefficients have died away, and there are none of note further on. */
static bool has_converged(const HsHarmonics *series, double power)
{
    double found = 0, last = 0;
    for (int l = 0; l <= series->degree; l++) {
        found += hs_harmonics_power(series, l);
        if (l > series->degree - 8)
            last += hs_harmonics_power(series, l);
    }
    return sqrt(last) <= 2 * series->degree * TOLERANCE * sqrt(power) &&
           power - found <= PARSEVAL_NOISE * power;
}

/* Applies V/2, and drops the highest degrees while they are only noise. */
static void apply_half_layer(HsHarmonics *series, double power)
{
    hs_harmonics_scale(series, 0, 0);
    for (int l = 1; l <= series->degree; l++)
        hs_harmonics_scale(series, l, 0.5 / (2 * l + 1));
    for (double dropped = 0; series->degree > 0; series->degree--) {
        dropped += hs_harmonics_power(series, series->degree);
        if (sqrt(dropped) > TOLERANCE / 100 * sqrt(power))
            break;
    }
}

HsHarmonics *hs_neumann_half_layer(HsSweep data, double mean, int least, int most,
                                   const HsProgress *progress, GError **error)
{
    for (int degree = least;; degree = MIN(3 * degree + 16, most)) {
        g_autoptr(HsHarmonicGrid) grid = hs_harmonic_grid_new_collector(degree, error);
        if (!grid)
            return NULL;
        Analysis analysis = {grid, mean, 0};
        data.run(data.data, degree, collect, &analysis, progress);
        g_autoptr(HsHarmonics) series = hs_harmonic_grid_analyse(grid, progress, error);
        if (!series)
            return NULL;
        if (degree >= most || has_converged(series, analysis.power)) {
            apply_half_layer(series, analysis.power);
            return g_steal_pointer(&series);
        }
    }
}
