/* Jumps to the triangle whose centre is nearest along a space-filling curve, which follows any
 * grading, and walks from there. */
#include "mesh/locate.h"

#include <float.h>

#include "mesh/order.h"
#include "mesh/triangle.h"

struct HsLocator {
    HsMesh *mesh;
    HsKeyed *centres; /* of the triangles, sorted */
};

HsLocator *hs_locator_new(const HsMesh *mesh)
{
    HsLocator *locator = g_new(HsLocator, 1);
    locator->mesh = hs_mesh_ref(mesh);
    locator->centres = g_new(HsKeyed, mesh->n_triangles);
#pragma omp parallel for if (mesh->n_triangles > 100000)
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        locator->centres[t] = (HsKeyed){hs_order_key(hs_triangle_centre(corners)), t};
    }
    hs_order_sort(mesh->n_triangles, locator->centres);
    return locator;
}

void hs_locator_free(HsLocator *locator)
{
    if (!locator)
        return;
    hs_mesh_unref(locator->mesh);
    g_free(locator->centres);
    g_free(locator);
}

static HsTriangleId jump(const HsLocator *locator, HsVec3 x)
{
    const uint64_t key = hs_order_key(x);
    const HsKeyed *below = locator->centres;
    for (int32_t n = locator->mesh->n_triangles - 1; n > 1; n -= n / 2)
        below += below[n / 2].key <= key ? n / 2 : 0;
    return below[(below[1].key ^ key) < (below[0].key ^ key)].index;
}

/* Whether x is to the right of the way from a to b, by more than rounding. */
static bool is_beyond(HsVec3 a, HsVec3 b, HsVec3 x)
{
    const double det = hs_vec3_det(a, b, x);
    const HsVec3 chord = hs_vec3_sub(b, a);
    const double doubt = 4 * DBL_EPSILON;
    return det < 0 && det * det > doubt * doubt * hs_vec3_dot(chord, chord);
}

/* Crosses edges that x lies beyond. Trying them in a fixed order can lead in a circle, so the
 * first to try is drawn from a fixed pseudo-random sequence. */
static HsTriangleId walk(const HsMesh *mesh, HsTriangleId t, HsVec3 x)
{
    uint32_t state = 0;
    for (int tried = 0, side = 0; tried < 3;) {
        const HsVertexId *corners = mesh->triangles[t];
        if (is_beyond(mesh->vertices[corners[(side + 1) % 3]],
                      mesh->vertices[corners[(side + 2) % 3]], x)) {
            t = hs_mesh_neighbour(mesh, t, side);
            state = state * 1664525 + 1013904223;
            side = (int)(state >> 16) % 3;
            tried = 0;
        } else {
            side = (side + 1) % 3;
            tried++;
        }
    }
    return t;
}

HsTriangleId hs_locator_find(const HsLocator *locator, HsVec3 x, double b[3])
{
    const HsTriangleId t = walk(locator->mesh, jump(locator, x), x);
    if (b) {
        HsVec3 corners[3];
        hs_mesh_corners(locator->mesh, t, corners);
        hs_triangle_coordinates(corners, x, b);
    }
    return t;
}
