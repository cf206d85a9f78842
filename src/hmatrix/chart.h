/* A rectangle on the sphere, on which the far field is interpolated. */
#pragma once

#include "base/chebyshev.h"
#include "base/cloud.h"
#include "base/isa.h"

#define HS_MAX_ORDER 16

/* Stereographic coordinates 2 (x·u, x·v) / (1 + x·w), which are lengths near w. */
typedef struct {
    HsVec3 u, v, w;
    double centre[2], half[2];
} HsChart;

/* The point at (a, b) in [−1, 1]² of the rectangle. */
static inline HsVec3 hs_chart_point(const HsChart *chart, double a, double b)
{
    const double s = chart->centre[0] + a * chart->half[0];
    const double t = chart->centre[1] + b * chart->half[1];
    const double lift = 1 / (1 + (s * s + t * t) / 4);
    const HsVec3 frame[3] = {chart->u, chart->v, chart->w};
    return hs_vec3_combine(frame, (const double[]){s * lift, t * lift, 2 * lift - 1});
}

/* Adds Σ weight × Lagrange polynomial over the points to each of the order² moments. */
HS_SIMD_DECLARE(void, hs_chart_anterpolate, const HsChart *chart, int order, const HsCloud *points,
                double *moments);

/* Adds the interpolant of order² nodal values to the field at the points. */
HS_SIMD_DECLARE(void, hs_chart_interpolate, const HsChart *chart, int order, const double *nodal,
                const HsCloud *points, double *field);
