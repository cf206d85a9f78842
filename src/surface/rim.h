/* The rim of a screen, found by a scan of the sphere, and a mesh that follows it. */
#pragma once

#include "surface/screen.h"

typedef struct {
    const HsFormula *screen; /* borrowed */
    GArray *points;          /* of HsVec3: on the rim, at most 0.7° apart, in no order */
    double area, length;     /* of the screen and of the rim, roughly */
} HsRim;

/* Unfinished if the work is cancelled. */
HsRim hs_rim_scan(const HsFormula *screen, const HsProgress *progress);
void hs_rim_clear(HsRim *rim);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsRim, hs_rim_clear)

/* Whether the scan would find no point off the screen. */
bool hs_rim_is_absent(const HsFormula *screen);

/* A point of the rim on the arc between two points on either side of it. */
HsVec3 hs_rim_crossing(const HsFormula *screen, HsVec3 on, HsVec3 off);

/* A well-shaped mesh with the screen on it, and with the vertices of `start` but for those close to
 * the rim. */
HsMesh *hs_rim_fit(const HsRim *rim, const HsMesh *start, const HsProgress *progress,
                   GError **error);
