/* What sampled values are, by what their file says of them. */
#pragma once

#include "io/data/reading.h"

/* Each may be "". */
typedef struct {
    const char *name;    /* with any longer description; it may hold the unit */
    const char *unit;    /* where the file has a place for that alone */
    const char *remarks; /* on the whole file */
} HsValuesLabel;

/* Gives the spec's samples their kind and body, turns gravity into mGal, sums the values up in a
 * note, and warns of what does not fit the problem. */
bool hs_quantity_apply(HsReading *reading, const HsValuesLabel *label, GError **error);

/* Warns that places between these heights are taken to lie on the sphere, unless they do. */
void hs_quantity_warn_of_heights(const char *name, double low, double high, GPtrArray *notes);
