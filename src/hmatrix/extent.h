/* The range of some points along three axes. */
#pragma once

#include "base/vec3.h"

typedef struct {
    double low[3], high[3];
} HsExtent;

#define HS_NO_EXTENT ((HsExtent){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}})

static inline void hs_extent_add(HsExtent *extent, int axis, double value)
{
    extent->low[axis] = MIN(extent->low[axis], value);
    extent->high[axis] = MAX(extent->high[axis], value);
}

static inline HsVec3 hs_extent_middle(const HsExtent *extent, const HsVec3 axes[3])
{
    double middle[3];
    for (int k = 0; k < 3; k++)
        middle[k] = (extent->low[k] + extent->high[k]) / 2;
    return hs_vec3_combine(axes, middle);
}
