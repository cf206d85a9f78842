/* What every stage of reading a data file is given. */
#pragma once

#include "io/data/data-file.h"

typedef struct {
    HsDataRequest request; /* with an offer */
    HsProblemSpec *spec;   /* empty at first; the caller clears it after a failure */
    GPtrArray *notes;      /* nullable */
    const HsProgress *progress;
} HsReading;
