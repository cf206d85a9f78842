#include "samples/samples.h"

#include <string.h>

HsSamples *hs_samples_new(size_t n)
{
    HsSamples *samples = g_atomic_rc_box_new0(HsSamples);
    samples->n = n;
    samples->points = g_new(HsVec3, n);
    samples->values = g_new(double, n);
    return samples;
}

HsSamples *hs_samples_ref(const HsSamples *samples)
{
    return g_atomic_rc_box_acquire((HsSamples *)samples);
}

static void clear_samples(void *data)
{
    HsSamples *samples = data;
    g_free(samples->points);
    g_free(samples->values);
}

void hs_samples_unref(HsSamples *samples)
{
    if (samples)
        g_atomic_rc_box_release_full(samples, clear_samples);
}

bool hs_samples_equal(const HsSamples *a, const HsSamples *b)
{
    if (a == b || !a || !b)
        return a == b;
    return a->n == b->n && a->gm == b->gm && a->radius == b->radius &&
           (a->n == 0 || (memcmp(a->values, b->values, a->n * sizeof *a->values) == 0 &&
                          memcmp(a->points, b->points, a->n * sizeof *a->points) == 0));
}
