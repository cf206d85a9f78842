/* A field that is dear to evaluate, replaced by polynomials that are cheap enough for every frame.
 * Each triangle is a tree of patches, cut in four wherever the polynomial misses the field. */
#pragma once

#include "adapt/field.h"
#include "render/scene/histogram.h"

typedef struct HsPatches HsPatches;

/* Adds the samples to `census`. */
HsPatches *hs_patches_new(const HsStep *step, const HsField *field, HsFieldKind kind,
                          HsCensus *census, const HsProgress *progress, GError **error);
void hs_patches_free(HsPatches *patches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPatches, hs_patches_free)

/* At the spherical barycentric coordinates b of a triangle. */
double hs_patches_value(const HsPatches *patches, HsTriangleId triangle, const double b[3]);

size_t hs_patches_bytes(const HsPatches *patches);
