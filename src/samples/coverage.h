/* How well sample points cover the sphere. */
#pragma once

#include "formula/formula.h"
#include "samples/samples.h"

typedef struct {
    HsVec3 centre; /* of the largest cap without a point */
    double radius; /* in radians, good to about a degree */
    double remote; /* the share of the sphere that is over 20° from every point */
} HsCoverage;

/* Of at least one sample. One pass over them, and some 20 ms more. */
HsCoverage hs_coverage_measure(const HsSamples *samples);

/* Refuses, with HS_ERROR_INPUT and its size, a gap over 30° in radius, or remote parts that make up
 * over a twentieth of the sphere. */
bool hs_coverage_check(const HsCoverage *coverage, GError **error);

/* Samples need to cover only the nullable screen: this bridges the gaps off it with the nearest
 * value. Returns a new reference. */
HsSamples *hs_coverage_pad(const HsSamples *samples, const HsFormula *screen);
