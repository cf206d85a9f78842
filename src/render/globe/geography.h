/* What a sketch shows of places: the graticule, coastlines and point sources. */
#pragma once

#include "render/globe/tessellator.h"

void hs_geography_trace_graticule(HsTracer *tracer);
void hs_geography_trace_coastlines(HsTracer *tracer);
void hs_geography_trace_sources(HsTracer *tracer);
