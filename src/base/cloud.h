/* Weighted points, laid out for vector loops. */
#pragma once

#include "base/vec3.h"
#include "base/vector.h"

/* Either a growing list, empty when all zero, or a view of arrays that belong to another. */
typedef struct {
    int n, capacity;
    double *x, *y, *z, *w;
} HsCloud;

void hs_cloud_clear(HsCloud *cloud);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(HsCloud, hs_cloud_clear)

/* Makes room for n points and their padding. */
void hs_cloud_reserve(HsCloud *cloud, int n);

static inline void hs_cloud_set(HsCloud *cloud, size_t i, HsVec3 point, double weight)
{
    cloud->x[i] = point.x;
    cloud->y[i] = point.y;
    cloud->z[i] = point.z;
    cloud->w[i] = weight;
}

static inline HsVec3 hs_cloud_point(const HsCloud *cloud, size_t i)
{
    return (HsVec3){cloud->x[i], cloud->y[i], cloud->z[i]};
}

static inline void hs_cloud_push(HsCloud *cloud, HsVec3 point, double weight)
{
    if (cloud->n == cloud->capacity)
        hs_cloud_reserve(cloud, 2 * cloud->n + 64);
    hs_cloud_set(cloud, cloud->n++, point, weight);
}

/* Repeats the last point, with no weight, up to a multiple of HS_PAD. */
static inline void hs_cloud_pad(HsCloud *cloud)
{
    while (cloud->n % HS_PAD)
        hs_cloud_push(cloud, hs_cloud_point(cloud, cloud->n - 1), 0);
}

/* A view of n points from `first` on. */
static inline HsCloud hs_cloud_view(const HsCloud *cloud, size_t first, int n)
{
    return (HsCloud){n, 0, cloud->x + first, cloud->y + first, cloud->z + first, cloud->w + first};
}
