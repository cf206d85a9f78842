/* From values to colours: a view's choices, settled for the fields at hand. Plain data. */
#pragma once

#include "render/common/ticks.h"
#include "render/common/view.h"
#include "render/scene/scene.h"

#define HS_MAX_LEVELS 48

typedef struct {
    bool empty;             /* no field: the rest means nothing */
    HsScaleKind kind;       /* never automatic */
    HsColourMap colour_map; /* nor this */
    double low, high;       /* low < high */
    double threshold;
    double start, span; /* of the range, once the logarithm or asinh is taken */
    HsContours contours;
    int n_levels;
    double levels[HS_MAX_LEVELS]; /* the positions of the contours, at round values, ascending */
} HsScale;

/* One scale for all the scenes, of which any may be NULL. Quick enough for every frame. */
HsScale hs_scale_new(const HsView *view, size_t n_scenes, const HsScene *const *scenes);

/* Locks the view to this scale, so that other steps are drawn with the same colours. */
void hs_scale_lock(const HsScale *scale, HsView *view);

/* The position on the colour bar: 0 at `low` and 1 at `high`, and not clamped. */
double hs_scale_position(const HsScale *scale, double value);

/* The colour at a position. A diverging map has its middle at the value zero. */
HsRgba hs_scale_colour(const HsScale *scale, double position);

void hs_scale_ticks(const HsScale *scale, int max_labels, HsTicks *ticks);
