/* A B-spline of order 8 in the colatitude and the longitude, on evenly spaced knots. */
#pragma once

#include "base/isa.h"
#include "base/vec3.h"

#define HS_KNOTS_ORDER 8

typedef struct {
    int n_rows, n_columns;
    double step;    /* between knots, in radians */
    double *values; /* by rows, over 7! */
} HsKnots;

/* Adds the spline at n unit vectors to `values`. */
HS_SIMD_DECLARE(void, hs_knots_add, const HsKnots *knots, size_t n, const HsVec3 *points,
                double *values);

/* The transpose of that: shares out a mass at each point among the knots around it. */
HS_SIMD_DECLARE(void, hs_knots_collect, HsKnots *knots, size_t n, const HsVec3 *points,
                const double *masses);
