/* A function of the points of a body and their normals, as a function of the direction. */
#pragma once

#include "mesh/body.h"

typedef struct {
    const HsVec3 *directions;
    const HsVec3 *points; /* in the user's coordinates, not from the centre */
    const HsVec3 *normals;
} HsSurfacePoints;

/* All borrowed. */
typedef struct {
    const HsBody *body;
    void (*function)(const void *data, size_t n, const HsSurfacePoints *at, double *values);
    const void *data;
} HsCarried;

/* An HsFunction of one. */
void hs_carried_values(const void *carried, size_t n, const HsVec3 *directions, double *values);
