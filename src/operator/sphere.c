#include "operator/sphere.h"

bool hs_sphere_wu_init(HsWu *wu, const HsWuScheme *scheme, HsKernel kernel,
                       const HsProgress *progress, GError **error)
{
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, wu->space->mesh);
    if (!hs_partition_init(&wu->partition, &supports, scheme->leaf_size, scheme->admissibility,
                           progress, error))
        return false;
    wu->far = hs_far_field_new(&wu->partition, kernel, scheme->order, scheme->growth);
    return true;
}
