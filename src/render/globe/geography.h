/* The graticule, coastlines, point sources and goal of a display list. */
#pragma once

#include "render/globe/tessellator.h"

/* The points of all coastlines, as HsVec3, with a zero vector after each line. Borrowed. */
const GArray *hs_coastline_points(void);

static inline bool hs_coastline_ends(HsVec3 point)
{
    return hs_vec3_dot(point, point) == 0;
}

bool hs_picture_shows_coastlines(const HsPicture *picture);

typedef enum {
    HS_MARKER_SOURCE,
    HS_MARKER_SINK,
    HS_MARKER_GOAL, /* under the probe that the mesh is refined for */
} HsMarkerKind;

typedef struct {
    HsMarkerKind kind;
    HsVec3 direction;
} HsMarker;

/* Of HsMarker: those of the sources, and then any goal. */
GArray *hs_markers_of(const HsStep *step);

void hs_geography_trace_graticule(HsTessellator *tess);
void hs_geography_trace_coastlines(HsTessellator *tess);
void hs_geography_trace_markers(HsTessellator *tess);
