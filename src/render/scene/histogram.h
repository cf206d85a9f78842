/* What a colour scale needs to know of a field, gathered from samples. */
#pragma once

typedef struct {
    double low, high;
    double least;  /* the smallest magnitude that is not zero; infinite if there is none */
    double median; /* of the magnitudes that are not zero, by area, to within a factor of 2 */
} HsSpread;

#define HS_CENSUS_OCTAVES 2200

typedef struct {
    HsSpread spread;
    double areas[HS_CENSUS_OCTAVES]; /* by the binary exponent of the value */
} HsCensus;

void hs_census_init(HsCensus *census);

/* n samples that together stand for an area. */
void hs_census_add(HsCensus *census, int n, const double *values, double area);

HsSpread hs_census_spread(const HsCensus *census);
