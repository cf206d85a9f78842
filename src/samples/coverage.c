#include "samples/coverage.h"

#include <hypersphere/error.h>

#include "base/place-text.h"
#include "surface/screen.h"

#define DEGREE (G_PI / 180)
#define WIDEST_GAP (30 * DEGREE)
#define REMOTE (20 * DEGREE)
#define MOST_REMOTE 0.05
#define N_TRIALS 1000
#define N_PADS 300
#define CELLS 128 /* along each side of the box around the sphere */

/* One point of each cell that has any. */
static GArray *thin_out(const HsSamples *samples)
{
    g_autofree bool *taken = g_new0(bool, CELLS *CELLS *CELLS);
    GArray *points = g_array_new(false, false, sizeof(HsVec3));
    for (size_t i = 0; i < samples->n; i++) {
        const HsVec3 p = samples->points[i];
        const double coordinates[3] = {p.x, p.y, p.z};
        int cell = 0;
        for (int k = 0; k < 3; k++)
            cell = cell * CELLS + CLAMP((int)((coordinates[k] + 1) * CELLS / 2), 0, CELLS - 1);
        if (!taken[cell])
            g_array_append_val(points, p);
        taken[cell] = true;
    }
    return points;
}

/* The angle from x to the nearest point, or 0 as soon as it is known to be under `least`. */
static double clearance(const GArray *points, HsVec3 x, double least)
{
    const double enough = cos(least);
    double nearest = -1;
    for (guint i = 0; i < points->len; i++) {
        const double cosine = hs_vec3_dot(x, g_array_index(points, HsVec3, i));
        if (cosine > enough)
            return 0;
        nearest = MAX(nearest, cosine);
    }
    return acos(nearest);
}

/* The k-th of n directions spread evenly along a spiral. */
static HsVec3 spiral_point(int k, int n)
{
    return hs_vec3_from_lon_lat(k * 180 * (3 - sqrt(5)), asin(1 - (2.0 * k + 1) / n) / DEGREE);
}

static void try_centre(const GArray *points, HsVec3 centre, HsCoverage *coverage)
{
    const double radius = clearance(points, centre, coverage->radius);
    if (radius > coverage->radius) {
        coverage->radius = radius;
        coverage->centre = centre;
    }
}

HsCoverage hs_coverage_measure(const HsSamples *samples)
{
    g_autoptr(GArray) points = thin_out(samples);
    HsCoverage coverage = {.centre = {0, 0, 1}};
    for (int k = 0; k < N_TRIALS; k++) {
        const HsVec3 trial = spiral_point(k, N_TRIALS);
        coverage.remote += clearance(points, trial, REMOTE) > 0 ? 1.0 / N_TRIALS : 0;
        try_centre(points, trial, &coverage);
    }
    /* Climbs from the best trial, in ever shorter steps. */
    for (int k = 0; k < 200; k++) {
        const HsVec3 moved = hs_vec3_add_scaled(coverage.centre, 4 * DEGREE * pow(0.98, k),
                                                spiral_point(7 * k % 20, 20));
        try_centre(points, hs_vec3_normalize(moved), &coverage);
    }
    return coverage;
}

bool hs_coverage_check(const HsCoverage *coverage, GError **error)
{
    if (coverage->radius <= WIDEST_GAP && coverage->remote <= MOST_REMOTE)
        return true;
    const HsVec3 centre = hs_vec3_from_lon_lat(round(hs_vec3_lon(coverage->centre)),
                                               round(hs_vec3_lat(coverage->centre)));
    if (coverage->radius > WIDEST_GAP)
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "The data cover only part of the sphere: a gap of radius %.0f° (%.0f%% of the "
                    "sphere) around %s holds no sample, and at most %.0f° can be bridged",
                    ceil(coverage->radius / DEGREE), 50 * (1 - cos(coverage->radius)),
                    hs_place_text(centre).text, WIDEST_GAP / DEGREE);
    else
        g_set_error(error, HS_ERROR, HS_ERROR_INPUT,
                    "The data cover only part of the sphere: %.0f%% of it is over %.0f° from every "
                    "sample, and the widest gap has a radius of %.0f°, around %s",
                    100 * coverage->remote, REMOTE / DEGREE, coverage->radius / DEGREE,
                    hs_place_text(centre).text);
    return false;
}

static double nearest_value(const HsSamples *samples, HsVec3 x)
{
    size_t nearest = 0;
    for (size_t i = 1; i < samples->n; i++)
        if (hs_vec3_dot(samples->points[i], x) > hs_vec3_dot(samples->points[nearest], x))
            nearest = i;
    return samples->values[nearest];
}

HsSamples *hs_coverage_pad(const HsSamples *samples, const HsFormula *screen)
{
    if (!screen)
        return hs_samples_ref(samples);
    g_autoptr(GArray) points = thin_out(samples);
    HsSamples *padded = hs_samples_new(samples->n + N_PADS);
    padded->n = samples->n;
    memcpy(padded->points, samples->points, samples->n * sizeof(HsVec3));
    memcpy(padded->values, samples->values, samples->n * sizeof(double));
    for (int k = 0; k < N_PADS; k++) {
        const HsVec3 pad = spiral_point(k, N_PADS);
        if (!hs_screen_holds(screen, pad) && clearance(points, pad, REMOTE / 2) > 0) {
            padded->points[padded->n] = pad;
            padded->values[padded->n++] = nearest_value(samples, pad);
        }
    }
    return padded;
}
