/* Places on the sphere joined by arcs of great circles. All angles are in degrees. */
#pragma once

#include "base/vec3.h"

/* All zero is empty. */
typedef struct {
    int n;
    double *places; /* a longitude and a latitude for each */
    HsVec3 *points;
} HsPolyline;

/* Quick if it has these places already. */
void hs_polyline_set(HsPolyline *line, int n, const double *places);
void hs_polyline_free(HsPolyline *line);

double hs_polyline_distance(const HsPolyline *line, HsVec3 point);
