#include "problem/carried.h"

#define BATCH 256

void hs_carried_values(const void *carried, size_t n, const HsVec3 *directions, double *values)
{
    const HsCarried *self = carried;
    for (size_t first = 0; first < n; first += BATCH) {
        const size_t count = MIN(BATCH, n - first);
        double radii[BATCH];
        HsVec3 points[BATCH], normals[BATCH];
        self->body->kind->evaluate(self->body, count, directions + first, radii, normals);
        for (size_t i = 0; i < count; i++)
            points[i] = hs_vec3_add_scaled(self->body->centre, radii[i], directions[first + i]);
        self->function(self->data, count, &(HsSurfacePoints){directions + first, points, normals},
                       values + first);
    }
}
