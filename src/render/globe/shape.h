/* The surface as it is drawn, apart from any relief: a body within the unit ball, the sphere, or
 * something on the way between them. Its radius is base + scale × ρ. */
#pragma once

#include "render/globe/picture.h"

/* For a triangle: whichever lies under the point. */
#define HS_ANY_TRIANGLE (-1)

typedef struct {
    const HsMesh *mesh;
    const HsBody *body; /* NULL where the sphere is drawn */
    double base, scale;
} HsShape;

HsShape hs_shape_of(const HsPicture *picture);

/* In a direction that a triangle holds. Sets the nullable unit normal. */
double hs_shape_radius(const HsShape *shape, HsTriangleId triangle, HsVec3 direction,
                       HsVec3 *normal);

/* The corners of a triangle, as they are drawn. */
void hs_shape_corners(const HsShape *shape, HsTriangleId triangle, HsVec3 corners[3]);
