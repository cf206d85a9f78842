/* The coloured surface of a sketch, and the tints on it. */
#pragma once

#include "render/globe/tessellator.h"

/* With its isolines. */
void hs_surface_trace(HsTracer *tracer);

/* Adds facets that cover a triangle of the mesh. */
void hs_surface_tint(HsTracer *tracer, HsTriangleId triangle, GArray *facets);
