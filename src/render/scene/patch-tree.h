/* A field that is dear to evaluate, replaced by polynomials that are cheap enough for every frame.
 * Each triangle is a tree of patches, cut in four wherever the polynomial misses the field. */
#pragma once

#include "adapt/field.h"
#include "render/scene/histogram.h"

/* Patch t is the whole of triangle t. A patch is a Lagrange polynomial in the barycentric
 * coordinates of the flat triangle, so that constants are exact. */
typedef struct {
    int degree, n_nodes;
    int32_t n_patches;
    int32_t *children; /* the first of four: at each corner, then in the middle; 0 for none */
    double *values;    /* n_nodes a patch, in the order of hs_bernstein_index */
} HsPatchTree;

/* Adds the samples to `histogram`. */
HsPatchTree *hs_patch_tree_new(const HsStep *step, const HsField *field, HsFieldKind kind,
                               HsHistogram *histogram, const HsProgress *progress, GError **error);
void hs_patch_tree_free(HsPatchTree *patches);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPatchTree, hs_patch_tree_free)

/* At the spherical barycentric coordinates b of a triangle. */
double hs_patch_tree_value(const HsPatchTree *patches, HsTriangleId triangle, const double b[3]);

size_t hs_patch_tree_bytes(const HsPatchTree *patches);
