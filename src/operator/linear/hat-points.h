/* Nine points that stand for a hat function, seen from a few of its radii away. */
#pragma once

#include "operator/linear/simd.h"

/* Sets hat i of a leaf, from the function at `vertex` sampled as charges. Overwrites those. */
void hs_hat_points_fit(HsHatLeaf *leaf, int i, HsVec3 vertex, HsCloud *samples);
