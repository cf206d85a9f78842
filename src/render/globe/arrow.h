/* The direction of a flow's stream, in the lower left corner. */
#pragma once

#include "render/globe/tessellator.h"

/* Draws nothing for another problem. */
void hs_arrow_trace(HsTessellator *tess);
