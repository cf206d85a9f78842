/* The outline of a body or a relief: the sides between a facet that faces the viewer and one that
 * does not. Like the rim of the plain globe, its line hides the steps of the pixels. */
#pragma once

#include "render/globe/tessellator.h"

typedef struct HsSilhouette HsSilhouette;

HsSilhouette *hs_silhouette_new(void);

/* The nodes of a facet, counter-clockwise seen from outside. */
void hs_silhouette_add(HsSilhouette *silhouette, const HsTessellator *tess, const HsNode nodes[3]);

/* Adds the strokes, and frees the silhouette. */
void hs_silhouette_finish(HsSilhouette *silhouette, HsTessellator *tess);
