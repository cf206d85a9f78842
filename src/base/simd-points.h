/* Points in the lanes of a vector. */
#pragma once

#include "base/cloud.h"
#include "base/simd.h"

/* A point in each lane. */
typedef struct {
    HsLanes x, y, z;
} Points;

HS_INLINE Points points_load(const HsCloud *cloud, int i)
{
    return (Points){hs_lanes_load(cloud->x + i), hs_lanes_load(cloud->y + i),
                    hs_lanes_load(cloud->z + i)};
}

HS_INLINE HsLanes points_dot(Points p, HsVec3 a)
{
    return p.x * a.x + p.y * a.y + p.z * a.z;
}

/* Never quite zero, so that its reciprocal root is finite even in single precision. */
HS_INLINE HsLanes squared_distance(Points p, HsVec3 a)
{
    const HsLanes dx = p.x - a.x;
    const HsLanes dy = p.y - a.y;
    const HsLanes dz = p.z - a.z;
    return 1e-36 + dx * dx + dy * dy + dz * dz;
}
