#include "quadrature/sweep.h"

#include <hypersphere/error.h>

#include "base/limits.h"
#include "base/place-text.h"

typedef struct {
    double area, integral, absolute;
    double least, most;
    GError *error;
} Sums;

bool hs_check_values(size_t n, const HsVec3 *points, const double *values, GError **error)
{
    for (size_t i = 0; i < n; i++) {
        if (fabs(values[i]) <= HS_MAX_MAGNITUDE)
            continue;
        const HsNumberText place = hs_place_text(points[i]);
        if (isfinite(values[i]))
            g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC, "is %s at %s, past the limit of %s",
                        hs_number_text(values[i], 3).text, place.text,
                        hs_number_text(HS_MAX_MAGNITUDE, 3).text);
        else
            g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC, "is not finite (%s) at %s",
                        isnan(values[i]) ? "undefined" : "infinite", place.text);
        return false;
    }
    return true;
}

bool hs_check_size(double size, GError **error)
{
    if (size == 0 || size >= 1 / HS_MAX_MAGNITUDE)
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC, "has a size of only %s: scale it up past %s",
                hs_number_text(size, 3).text, hs_number_text(1 / HS_MAX_MAGNITUDE, 3).text);
    return false;
}

static void add_nodes(void *state, size_t n, const HsVec3 *points, const double *weights,
                      const double *values)
{
    Sums *sums = state;
    if (sums->error || !hs_check_values(n, points, values, &sums->error))
        return;
    double area = 0, integral = 0, absolute = 0;
    for (size_t i = 0; i < n; i++) {
        area += weights[i];
        integral += weights[i] * values[i];
        absolute += weights[i] * fabs(values[i]);
        sums->least = MIN(sums->least, values[i]);
        sums->most = MAX(sums->most, values[i]);
    }
    sums->area += area;
    sums->integral += integral;
    sums->absolute += absolute;
}

bool hs_sweep_moments(HsSweep sweep, HsMoments *moments, const HsProgress *progress, GError **error)
{
    Sums sums = {.least = INFINITY, .most = -INFINITY};
    sweep.run(sweep.data, 0, add_nodes, &sums, progress);
    if (sums.error) {
        g_propagate_error(error, sums.error);
        return false;
    }
    moments->size = sums.absolute / sums.area;
    moments->constant = sums.most - sums.least <= 1e-12 * moments->size;
    moments->mean = moments->constant ? (sums.least + sums.most) / 2 : sums.integral / sums.area;
    return hs_progress_check(progress, error);
}
