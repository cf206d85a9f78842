/* What a colour scale needs to know of a field, gathered from samples. */
#pragma once

typedef struct {
    double low, high;
    double least;  /* the smallest magnitude that is not zero; infinite if there is none */
    double median; /* of the magnitudes that are not zero, by area, to within a factor of 2 */
} HsSpread;

#define HS_HISTOGRAM_OCTAVES 2200

typedef struct {
    HsSpread spread;
    double areas[HS_HISTOGRAM_OCTAVES]; /* by the binary exponent of the value */
} HsHistogram;

HsHistogram *hs_histogram_new(void); /* free with g_free */

/* n samples that together stand for an area. */
void hs_histogram_add(HsHistogram *histogram, int n, const double *values, double area);

HsSpread hs_histogram_spread(const HsHistogram *histogram);
