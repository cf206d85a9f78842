/* Arithmetic on long vectors, in one order whatever the processor. */
#pragma once

#include <string.h>

#include "base/memory.h"

/* Arrays for vector loops have room for whole vectors of this many doubles. */
#define HS_PAD 8
#define HS_PADDED(n) (((n) + HS_PAD - 1) / HS_PAD * HS_PAD)

/* Zeroed and aligned to the cache line. Free with g_aligned_free. */
static inline double *hs_doubles_new(size_t n)
{
    return memset(hs_memory_in_huge_pages(n * sizeof(double)), 0, n * sizeof(double));
}

static inline double hs_dot(size_t n, const double *a, const double *b)
{
    double sum = 0;
    for (size_t i = 0; i < n; i++)
        sum += a[i] * b[i];
    return sum;
}

/* y += s x */
static inline void hs_add_scaled(size_t n, double s, const double *x, double *y)
{
#pragma omp simd
    for (size_t i = 0; i < n; i++)
        y[i] += s * x[i];
}
