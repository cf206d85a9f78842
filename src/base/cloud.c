#include "base/cloud.h"

void hs_cloud_clear(HsCloud *cloud)
{
    g_aligned_free(cloud->x);
    *cloud = (HsCloud){0};
}

void hs_cloud_reserve(HsCloud *cloud, int n)
{
    if (n <= cloud->capacity)
        return;
    const size_t capacity = HS_PADDED(n);
    double *block = hs_doubles_new(4 * capacity);
    HsCloud grown = {.n = cloud->n,
                     .capacity = (int)capacity,
                     .x = block,
                     .y = block + capacity,
                     .z = block + 2 * capacity,
                     .w = block + 3 * capacity};
    for (int i = 0; i < cloud->n; i++)
        hs_cloud_set(&grown, i, hs_cloud_point(cloud, i), cloud->w[i]);
    hs_cloud_clear(cloud);
    *cloud = grown;
}
