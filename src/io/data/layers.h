/* Tables that hold the sphere several times over, for several epochs or levels. */
#pragma once

#include "io/header.h"
#include "io/places.h"

/* Drops the rows of all layers but the first, and reports the times and heights of the rest. */
void hs_layers_keep_first(HsTable *table, const HsHeader *header, const HsColumns *columns,
                          GPtrArray *notes);

/* The warning for a table or a grid. `first` is the nullable time or level that is used. */
void hs_layers_warn(const char *name, size_t n_layers, const char *first, GPtrArray *notes);
