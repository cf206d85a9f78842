/* Writes Gmsh's MSH 2.2 as text, the version that the most programs read. */
#include "io/mesh/formats.h"
#include "io/mesh/lagrange-mesh.h"
#include "io/mesh/rows.h"

static bool write_nodes(HsOutput *output, const HsLagrangeMesh *lagrange,
                        const HsProgress *progress, GError **error)
{
    hs_output_printf(output, "$Nodes\n%d\n", lagrange->n_nodes);
    for (int32_t i = 0; i < lagrange->n_nodes; i++) {
        if (!hs_rows_poll(progress, i, lagrange->n_nodes, error))
            return false;
        const HsVec3 x = lagrange->points[i];
        hs_output_printf(output, "%d %.17g %.17g %.17g\n", i + 1, x.x, x.y, x.z);
    }
    hs_output_printf(output, "$EndNodes\n");
    return true;
}

static bool write_elements(HsOutput *output, const HsLagrangeMesh *lagrange, int degree,
                           const HsProgress *progress, GError **error)
{
    static const int triangle_types[HS_MAX_DEGREE + 1] = {0, 2, 9, 21, 23, 25, 42, 43, 44};
    hs_output_printf(output, "$Elements\n%d\n", lagrange->n_triangles);
    const HsCoefficientId *next = lagrange->triangles;
    for (HsTriangleId t = 0; t < lagrange->n_triangles; t++) {
        if (!hs_rows_poll(progress, t, lagrange->n_triangles, error))
            return false;
        /* Two tags: physical group 1 and surface 1. */
        hs_output_printf(output, "%d %d 2 1 1", t + 1, triangle_types[degree]);
        for (int i = 0; i < lagrange->nodes_per_triangle; i++)
            hs_output_printf(output, " %d", *next++ + 1);
        hs_output_write(output, "\n", 1);
    }
    hs_output_printf(output, "$EndElements\n");
    return true;
}

static bool write_view(HsOutput *output, const HsLagrangeMesh *lagrange,
                       const HsLagrangeArray *array, const HsProgress *progress, GError **error)
{
    const char *section = array->per_triangle ? "ElementData" : "NodeData";
    const size_t n = hs_lagrange_mesh_array_length(lagrange, array);
    /* One string (the name), one real (the time), three integers (time step, components, rows). */
    hs_output_printf(output, "$%s\n1\n\"%s\"\n1\n0\n3\n0\n1\n%zu\n", section, array->name, n);
    for (size_t i = 0; i < n; i++) {
        if (!hs_rows_poll(progress, i, n, error))
            return false;
        hs_output_printf(output, "%zu %.17g\n", i + 1, array->values[i]);
    }
    hs_output_printf(output, "$End%s\n", section);
    return true;
}

bool hs_gmsh_write(HsOutput *output, const HsStep *step, const HsProgress *progress, GError **error)
{
    g_autoptr(HsLagrangeMesh) lagrange = hs_lagrange_mesh_new(step, progress, error);
    if (!lagrange)
        return false;
    hs_output_printf(output, "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n");
    bool written = write_nodes(output, lagrange, progress, error) &&
                   write_elements(output, lagrange, hs_step_space(step)->degree, progress, error);
    for (int i = 0; written && i < lagrange->n_arrays; i++)
        written = write_view(output, lagrange, &lagrange->arrays[i], progress, error);
    return written;
}
