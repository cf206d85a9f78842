/* Where the far field is interpolated: a rectangle on the sphere, or a box around part of a body.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/chebyshev.h"
#include "base/cloud.h"
#include "base/isa.h"

#define HS_MAX_ORDER 16

/* On the sphere, the stereographic coordinates 2 (x·u, x·v) / (1 + x·w), which are lengths near w.
 * In a box, x·u, x·v and x·w. */
typedef struct {
    HsVec3 u, v, w;
    double centre[3], half[3];
    bool is_box;
} HsChart;

/* The number of nodes along each axis; the last is 1 on the sphere. Nodes are numbered with v
 * running fastest, then u, then w. */
typedef struct {
    uint8_t u, v, w;
} HsOrders;

static inline int hs_orders_count(HsOrders orders)
{
    return orders.u * orders.v * orders.w;
}

/* The point at (a, b, c) in [−1, 1]³ of the chart. */
static inline HsVec3 hs_chart_point(const HsChart *chart, double a, double b, double c)
{
    const double s = chart->centre[0] + a * chart->half[0];
    const double t = chart->centre[1] + b * chart->half[1];
    const HsVec3 frame[3] = {chart->u, chart->v, chart->w};
    if (chart->is_box)
        return hs_vec3_combine(frame,
                               (const double[]){s, t, chart->centre[2] + c * chart->half[2]});
    const double lift = 1 / (1 + (s * s + t * t) / 4);
    return hs_vec3_combine(frame, (const double[]){s * lift, t * lift, 2 * lift - 1});
}

/* Both work on `rows` sets of values at once: those at the points lie points->n apart, and those at
 * the nodes their padded number. */

/* Adds Σ weight × Lagrange polynomial over the points to the moment of each node. */
HS_SIMD_DECLARE(void, hs_chart_anterpolate, const HsChart *chart, HsOrders orders, int rows,
                const HsCloud *points, double *moments);

/* Adds the interpolant of the nodal values to the field at the points. */
HS_SIMD_DECLARE(void, hs_chart_interpolate, const HsChart *chart, HsOrders orders, int rows,
                const double *nodal, const HsCloud *points, double *field);
