/* What the drawing code sees of a scene. */
#pragma once

#include "mesh/locate.h"
#include "render/scene/patch-tree.h"
#include "render/scene/scene.h"

#define HS_BLOCK_SIZE 64

/* A ball around HS_BLOCK_SIZE triangles in a row. Refinement keeps neighbours close in number, so
 * most blocks are small, and those out of sight are passed over at once. */
typedef struct {
    HsVec3 centre; /* a unit vector */
    double radius;
    double longest; /* chord of an edge */
} HsBlock;

struct HsScene {
    HsStep *step;
    const HsMesh *mesh;
    HsFieldKind field;
    char *label;
    HsLocator *locator;
    int32_t n_blocks;
    HsBlock *blocks;
    HsSpread spread;

    double offset;      /* of the solution, which is evaluated as the spline that it is */
    double *constants;  /* of a field of triangles */
    HsPatches *patches; /* of any other */
};
