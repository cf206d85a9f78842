#include "io/mesh/rows.h"

bool hs_rows_write_mesh(HsOutput *output, const HsSpace *space, const char *vertex_prefix,
                        const char *triangle_prefix, int base, const HsProgress *progress,
                        GError **error)
{
    const HsMesh *mesh = space->mesh;
    g_autofree int32_t *numbers = hs_space_number_surface(space, &(int32_t){0});
    const size_t n_rows = (size_t)mesh->n_vertices + mesh->n_triangles;
    for (HsVertexId v = 0; v < mesh->n_vertices; v++) {
        if (!hs_rows_poll(progress, v, n_rows, error))
            return false;
        const HsVec3 x = (mesh->body ? mesh->points : mesh->vertices)[v];
        if (numbers[v] >= 0)
            hs_output_printf(output, "%s%.17g %.17g %.17g\n", vertex_prefix, x.x, x.y, x.z);
    }
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        if (!hs_rows_poll(progress, (size_t)mesh->n_vertices + t, n_rows, error))
            return false;
        const HsVertexId *corners = mesh->triangles[t];
        if (hs_mesh_on_surface(mesh, t))
            hs_output_printf(output, "%s%d %d %d\n", triangle_prefix, numbers[corners[0]] + base,
                             numbers[corners[1]] + base, numbers[corners[2]] + base);
    }
    return true;
}
