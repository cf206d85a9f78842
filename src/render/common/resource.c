#include "render/common/resource.h"

#include "render-resources.h"

GBytes *hs_resource_get(const char *name)
{
    g_autofree char *path = g_strconcat("/org/hypersphere/render/", name, NULL);
    GBytes *bytes = g_resource_lookup_data(hs_render_get_resource(), path, 0, NULL);
    g_assert(bytes);
    return bytes;
}
