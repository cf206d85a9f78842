/* A map of where a function has fine detail, made by probing it on a quadtree over the faces of a
 * cube. Peaks are followed down to any width. Jumps and kinks are followed to about 0.1°, and are
 * then known as rough. What lies wholly between the first probes, up to 1° apart, is missed. */
#pragma once

#include "base/function.h"
#include "quadrature/sweep.h"

/* Immutable once built, so threads can share it. */
typedef struct HsQuadtree HsQuadtree;

/* Borrows `data`. Fails as hs_check_values and hs_check_size do. */
HsQuadtree *hs_quadtree_new(HsFunction function, const void *data, const HsProgress *progress,
                            GError **error);
void hs_quadtree_free(HsQuadtree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsQuadtree, hs_quadtree_free)

bool hs_quadtree_is_rough(const HsQuadtree *tree);

/* A generous bound on the error of the sweep, as a mean over the sphere. */
double hs_quadtree_error(const HsQuadtree *tree);

/* As hs_problem_needs_split. */
bool hs_quadtree_needs_split(const HsQuadtree *tree, HsVec3 centre, double radius, int depth);

/* Gauss rules on the leaves. Borrows the map. */
HsSweep hs_quadtree_sweep(const HsQuadtree *tree);
