/* The outline of a relief: the sides between a facet that faces the viewer and one that does not.
 * Like the rim of the plain globe, its line hides the steps of the pixels. */
#pragma once

#include "render/globe/tessellator.h"

typedef struct HsSilhouette HsSilhouette;

HsSilhouette *hs_silhouette_new(void);
void hs_silhouette_free(HsSilhouette *silhouette);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSilhouette, hs_silhouette_free)

/* The nodes of a facet, counter-clockwise seen from outside. */
void hs_silhouette_add(HsSilhouette *silhouette, const HsTracer *tracer, const HsNode nodes[3]);

void hs_silhouette_trace(const HsSilhouette *silhouette, HsTracer *tracer);
