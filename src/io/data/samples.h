/* The last stage of every reader of sampled data. */
#pragma once

#include "io/data/quantity.h"
#include "io/places.h"

/* Gives an empty spec room for `capacity` samples and none so far, within the limits. */
bool hs_samples_begin(HsProblemSpec *spec, double capacity, GError **error);

static inline void hs_samples_add(HsSamples *samples, HsVec3 place, double value)
{
    samples->points[samples->n] = place;
    samples->values[samples->n++] = value;
}

/* Refuses data with no values, and applies what the label says of them. */
bool hs_samples_finish(HsReading *reading, const HsValuesLabel *label, GError **error);

/* All three for a table, whose markers of missing values become NaN. */
bool hs_samples_from_table(HsReading *reading, HsTable *table, const HsColumns *columns,
                           const HsValuesLabel *label, GError **error);
