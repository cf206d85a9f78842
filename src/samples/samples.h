/* Scattered data on the sphere. */
#pragma once

#include <stdbool.h>

#include "base/vec3.h"

/* Values at points, as read from a file. Filled in by its maker, then immutable and shared. */
typedef struct {
    size_t n;
    HsVec3 *points; /* unit vectors; they may repeat */
    double *values; /* finite; gravity disturbances are in mGal */
    /* Of the body that gravity was sampled on, in m³/s² and m. Both 0 stand for WGS84's Earth. */
    double gm, radius;
} HsSamples;

/* With room for n samples. */
HsSamples *hs_samples_new(size_t n);
HsSamples *hs_samples_ref(const HsSamples *samples);
void hs_samples_unref(HsSamples *samples);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSamples, hs_samples_unref)

/* Either may be NULL. */
bool hs_samples_equal(const HsSamples *a, const HsSamples *b);
