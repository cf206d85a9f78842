/* The graticule, coastlines, point sources and goal of a display list. */
#pragma once

#include "render/globe/tessellator.h"

void hs_geography_trace_graticule(HsTessellator *tess);
void hs_geography_trace_coastlines(HsTessellator *tess);
void hs_geography_trace_sources(HsTessellator *tess);
void hs_geography_trace_goal(HsTessellator *tess);
