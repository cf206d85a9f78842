/* The sphere that points of any scale and position were meant to lie on. */
#pragma once

#include <stdint.h>

#include "base/vec3.h"

typedef struct {
    HsVec3 centre;
    double radius;
    double bulge;     /* the largest distance of a point from it, over the radius; may be NaN */
    int32_t farthest; /* that point */
} HsFittedSphere;

/* Of n ≥ 1 finite points. Centred on the origin unless they clearly say otherwise. */
HsFittedSphere hs_sphere_fit(int32_t n, const HsVec3 *points);

/* Carries the points to the unit sphere, and says what that took in the nullable `notes`. Unit
 * vectors about the origin stay as they are, bit for bit. */
void hs_sphere_project(const HsFittedSphere *sphere, int32_t n, HsVec3 *points, GPtrArray *notes);
