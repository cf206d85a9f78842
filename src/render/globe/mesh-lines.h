/* The mesh in a display list: edges, cuts, marks, the hovered triangle and domain points. */
#pragma once

#include "render/globe/tessellator.h"

void hs_mesh_lines_trace(HsTessellator *tess);

/* The part of a triangle that would lie under those of its edges that are too short to draw. The
 * surface takes that tone, so that the finest region is the darkest and not a hole. */
float hs_mesh_lines_tone(const HsTessellator *tess, HsTriangleId triangle);
