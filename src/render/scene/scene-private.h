/* What the drawing code sees of a scene. */
#pragma once

#include "mesh/locate.h"
#include "render/scene/patch-tree.h"
#include "render/scene/scene.h"

#define HS_MESHLET_SIZE 64

/* A ball around HS_MESHLET_SIZE triangles in a row. Refinement keeps neighbours close in number, so
 * most meshlets are small, and those out of sight are passed over at once. */
typedef struct {
    HsVec3 centre; /* a unit vector */
    double radius;
    double longest; /* chord of an edge */

    /* On a body: the same as it is carried, and the range of ρ at the corners. */
    double longest_carried, lowest, highest;
} HsMeshlet;

struct HsScene {
    HsStep *step;
    const HsMesh *mesh;
    HsFieldKind field;
    char *label;
    HsLocator *locator;
    int32_t n_meshlets;
    HsMeshlet *meshlets;
    HsSpread spread;
    bool vanishes; /* but for rounding */

    double offset;        /* of the solution, which is evaluated as the spline that it is */
    double *constants;    /* of a field of triangles */
    HsPatchTree *patches; /* of any other */
};
