/* A picture through one projection, as flat facets and straight strokes in pixels. It is made anew
 * for each frame, in double precision and to a fraction of a pixel, so that it is right at any
 * zoom. The software renderer and the vector writer only have to fill it in. */
#pragma once

#include "render/common/projection.h"
#include "render/globe/palette.h"

typedef struct {
    float x, y;
    float depth;    /* toward the viewer, in radii; 0 unless the list is lifted */
    float position; /* in the palette */
    float light;    /* from 0, all shadow, to 1 */
} HsCorner;

typedef struct {
    HsCorner corners[3];
} HsFacet;

typedef struct {
    float x[2], y[2], depth[2];
    float width;
    HsRgba8 ink;
    bool round;   /* or else cut off square at its ends */
    uint8_t pass; /* strokes of one pass may be drawn in any order */
} HsStroke;

typedef struct {
    HsProjection projection;
    bool lifted;              /* as hs_picture_is_lifted */
    GArray *surface;          /* of HsFacet: opaque */
    GArray *marked, *hovered; /* of HsFacet: tints over the surface */
    GArray *strokes;          /* of HsStroke: over all those, in order */
    GArray *glints;           /* of HsStroke: in the end, the first of the strokes */
} HsDisplayList;

/* Its arrays keep their room from one drawing to the next. */
HsDisplayList *hs_display_list_new(void);
void hs_display_list_free(HsDisplayList *list);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsDisplayList, hs_display_list_free)

typedef struct {
    const HsPicture *picture;
    const HsPalette *palette;
    double pixel_ratio; /* pixels to a viewport unit */
    bool vector; /* leave out the outline and the isolines, for the caller to draw as curves */
    const HsProgress *progress;
} HsDrawRequest;

/* `projection` is in pixels. If cancelled, the display list is left incomplete. */
void hs_display_list_build(HsDisplayList *list, const HsDrawRequest *request,
                           const HsProjection *projection);
