/* The coloured surface of a display list, and the tints on it. */
#pragma once

#include "render/globe/tessellator.h"

/* With its isolines. */
void hs_surface_trace(HsTessellator *tess);

/* Adds facets that cover a triangle of the mesh. */
void hs_surface_tint(HsTessellator *tess, HsTriangleId triangle, GArray *facets);
