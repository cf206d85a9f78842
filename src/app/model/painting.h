/* Painting a screen. Each stroke joins the screen's formula, which so stays all there is to save.
 */
#pragma once

#include "app/model/workspace.h"

/* The formula of the nullable screen, with all that is within `radius` radians of a path of n ≥ 1
 * unit vectors added or erased. Without a screen, painting begins one, and erasing makes a hole in
 * the sphere. Free with g_free. */
char *hs_painting_formula(const char *screen, size_t n, const HsVec3 *path, double radius,
                          bool erases);

/* Replays the run on that screen. A problem that needs a closed surface gives way to a flow. */
void hs_painting_apply(HsWorkspace *workspace, size_t n, const HsVec3 *path, double radius,
                       bool erases);
