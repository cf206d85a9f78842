/* Choosing the column or variable that holds the values. */
#pragma once

#include "io/data/reading.h"
#include "io/names.h"

typedef struct {
    const char *name; /* NULL if it is out of the question; "" if it has none */
    HsRole role;      /* as from hs_candidate_role */
    bool is_whole;    /* whether it holds whole numbers alone, as codes and classes do */
} HsCandidate;

/* By its name, and where that says nothing by its description; a unit of gravity counts too. */
HsRole hs_candidate_role(const char *name, const char *description, const char *unit);

/* The one that was asked for, or else the likeliest; −1 if there is none, or a tie. Fills in the
 * offer. `noun` is "column" or "variable". */
int hs_candidates_choose(HsReading *reading, const HsCandidate *candidates, int n, const char *noun,
                         GError **error);
