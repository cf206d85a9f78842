/* Lines and dots on the sphere. */
#pragma once

#include "render/globe/tessellator.h"

typedef struct {
    HsRgba colour;
    double width; /* in pixels */
    bool round;   /* for opaque lines; the round ends of translucent ones would show as beads */
    bool dashed;
    double glint; /* the part that it has of one, over dark colours */
} HsPen;

/* The shorter arc between two points. The triangle that holds them gives their height in relief. */
void hs_pen_arc(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle, HsVec3 a, HsVec3 b);

/* A disc whose diameter is the pen's width. */
void hs_pen_dot(HsTessellator *tess, const HsPen *pen, HsTriangleId triangle, HsVec3 point);

/* A straight stroke between nodes. `position` is that of the surface under it. */
void hs_pen_stroke(HsTessellator *tess, const HsPen *pen, const HsNode *a, const HsNode *b,
                   float position);

/* The pen of the contour at a level, which separates bands if there are any. */
HsPen hs_pen_for_contour(const HsScale *scale, int level, double line);
