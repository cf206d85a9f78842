/* The numbers of many small dense matrices, in double or in single precision. Each matrix is stored
 * by columns, and both its sides are padded. Products are summed in double precision. */
#pragma once

#include <stdbool.h>

#include "base/isa.h"

/* One of the two is NULL. */
typedef struct {
    double *doubles;
    float *singles;
} HsEntries;

/* Not set to anything. */
HsEntries hs_entries_new(size_t count, bool single);
void hs_entries_clear(HsEntries *entries);

static inline double hs_entries_at(HsEntries entries, size_t offset)
{
    return entries.singles ? entries.singles[offset] : entries.doubles[offset];
}

void hs_entries_set(HsEntries entries, size_t offset, size_t count, const double *values);

/* For the matrix with entry (i, j) at [offset + j n + i]: adds its product with x, of m values, to
 * y. And sets yt, of m values, to its transpose times xt. Either product may be NULL. */
HS_SIMD_DECLARE(void, hs_entries_multiply, HsEntries entries, size_t offset, int n, int m,
                const double *x, double *y, const double *xt, double *yt);
