/* A screen: the part of the sphere where a formula holds, which is where its value is positive.
 * Pieces, holes and gaps under half a degree across may go unseen. */
#pragma once

#include "formula/formula.h"
#include "mesh/mesh.h"

static inline bool hs_screen_holds(const HsFormula *screen, HsVec3 point)
{
    double value;
    hs_formula_values(screen, 1, &point, &value);
    return value > 0;
}

/* False too for a text that is no formula. */
bool hs_screen_covers_all(const char *text);

/* A start mesh with the screen on it. Unless the rim is made of its edges, it is a new mesh that
 * follows the rim to 0.1% of the area, and `fitted` is set. Refuses an empty screen. */
HsMesh *hs_screen_mesh(const char *text, const HsMesh *mesh, bool *fitted,
                       const HsProgress *progress, GError **error);
