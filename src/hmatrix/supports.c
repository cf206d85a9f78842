#include "hmatrix/supports.h"

#include "base/group.h"
#include "mesh/triangle.h"

void hs_supports_init(HsSupports *supports, const HsMesh *mesh, int count, const int32_t *indices,
                      int32_t n, HsVec3 *centres)
{
    g_assert(count <= UINT8_MAX);
    const int32_t total = count * mesh->n_triangles;
    *supports = (HsSupports){mesh, n, .locals = g_new(uint8_t, total), .centres = centres};
    supports->triangles = hs_group(total, indices, n, &supports->start);
    for (int32_t k = 0; k < total; k++) {
        supports->locals[k] = (uint8_t)(supports->triangles[k] % count);
        supports->triangles[k] /= count;
    }
    for (int32_t i = 0; mesh->body && i < n; i++)
        centres[i] = hs_vec3_scale(centres[i], hs_body_radius(mesh->body, centres[i]));
}

void hs_supports_init_triangles(HsSupports *supports, const HsMesh *mesh)
{
    g_autofree int32_t *indices = g_new(int32_t, mesh->n_triangles);
    HsVec3 *centres = g_new(HsVec3, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        indices[t] = t;
        centres[t] = hs_triangle_centre(corners);
    }
    hs_supports_init(supports, mesh, 1, indices, mesh->n_triangles, centres);
}

void hs_supports_clear(HsSupports *supports)
{
    g_free(supports->start);
    g_free(supports->triangles);
    g_free(supports->locals);
    g_free(supports->centres);
    g_free(supports->hull_start);
    g_free(supports->hulls);
    *supports = (HsSupports){0};
}
