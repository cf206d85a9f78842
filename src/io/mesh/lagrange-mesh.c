#include "io/mesh/lagrange-mesh.h"

#include "base/memory.h"

#define TRIANGLES_PER_POLL 64

/* The hs_bernstein_index of each node, ring by ring from the outside. Ring r has the indices whose
 * least is r. */
static void order_nodes(int degree, int *order)
{
    for (int r = 0; 3 * r <= degree; r++) {
        const int side = degree - 3 * r;
        *order++ = hs_bernstein_index(r, r);
        if (side == 0)
            break;
        *order++ = hs_bernstein_index(r + side, r);
        *order++ = hs_bernstein_index(r, r + side);
        for (int i = 1; i < side; i++)
            *order++ = hs_bernstein_index(r + i, r);
        for (int i = 1; i < side; i++)
            *order++ = hs_bernstein_index(r + side - i, r + i);
        for (int i = 1; i < side; i++)
            *order++ = hs_bernstein_index(r, r + side - i);
    }
}

static void list_triangles(HsLagrangeMesh *lagrange, const HsSpace *space, const int32_t *numbers)
{
    int order[HS_BERNSTEIN_MAX] = {0};
    order_nodes(space->degree, order);
    HsCoefficientId *next = lagrange->triangles =
        g_new(HsCoefficientId, (size_t)lagrange->n_triangles * lagrange->nodes_per_triangle);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        if (!hs_mesh_on_surface(space->mesh, t))
            continue;
        HsCoefficientId ids[HS_BERNSTEIN_MAX];
        hs_space_triangle_ids(space, t, ids);
        for (int i = 0; i < lagrange->nodes_per_triangle; i++)
            *next++ = numbers[ids[order[i]]];
    }
}

static double *add_array(HsLagrangeMesh *lagrange, const char *name, bool per_triangle)
{
    HsLagrangeArray *array = &lagrange->arrays[lagrange->n_arrays++];
    *array = (HsLagrangeArray){.name = name, .per_triangle = per_triangle};
    array->values = g_new(double, hs_lagrange_mesh_array_length(lagrange, array));
    return array->values;
}

/* Evaluates at those nodes of a triangle that no triangle before it had. */
static void sample_triangle(const HsLagrangeMesh *lagrange, const HsField *field, HsTriangleId t,
                            int32_t row, bool *done, double *values)
{
    const HsCoefficientId *ids = lagrange->triangles + (size_t)row * lagrange->nodes_per_triangle;
    HsCoefficientId fresh[HS_BERNSTEIN_MAX];
    HsVec3 points[HS_BERNSTEIN_MAX];
    size_t n = 0;
    for (int i = 0; i < lagrange->nodes_per_triangle; i++) {
        if (!done[ids[i]]) {
            done[ids[i]] = true;
            fresh[n] = ids[i];
            points[n++] = lagrange->points[ids[i]];
        }
    }
    if (n == 0)
        return;
    double sampled[HS_BERNSTEIN_MAX];
    hs_field_values(field, t, n, points, sampled);
    for (size_t i = 0; i < n; i++)
        values[fresh[i]] = sampled[i];
}

static bool add_field(HsLagrangeMesh *lagrange, const HsStep *step, HsFieldKind kind,
                      const HsProgress *progress, GError **error)
{
    g_autoptr(HsField) field = hs_field_new(step, kind, 1, progress, error);
    if (!field)
        return false;
    const HsFieldInfo info = hs_field_info(kind);
    double *values = add_array(lagrange, info.name, info.per_triangle);
    g_autofree bool *done = g_new0(bool, lagrange->n_nodes);
    const HsMesh *mesh = hs_step_mesh(step);
    for (HsTriangleId t = 0, row = 0; t < mesh->n_triangles; t++) {
        if (t % TRIANGLES_PER_POLL == 0 &&
            !hs_progress_update(progress, "Evaluating fields", (double)t / mesh->n_triangles))
            return hs_progress_check(progress, error);
        if (!hs_mesh_on_surface(mesh, t))
            continue;
        if (info.per_triangle)
            hs_field_values(field, t, 1, &mesh->vertices[mesh->triangles[t][0]], &values[row++]);
        else
            sample_triangle(lagrange, field, t, row++, done, values);
    }
    return true;
}

static void add_coefficients_and_marks(HsLagrangeMesh *lagrange, const HsStep *step,
                                       const int32_t *numbers)
{
    const HsSpace *space = hs_step_space(step);
    if (hs_step_solution(step)) {
        double *coefficients = add_array(lagrange, "coefficients", false);
        for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
            if (numbers[i] >= 0)
                coefficients[numbers[i]] = hs_step_solution(step)[i];
    }
    if (hs_step_marks(step)) {
        double *marks = add_array(lagrange, "marked", true);
        for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
            if (hs_mesh_on_surface(space->mesh, t))
                *marks++ = hs_step_marks(step)[t];
    }
}

HsLagrangeMesh *hs_lagrange_mesh_new(const HsStep *step, const HsProgress *progress, GError **error)
{
    const HsSpace *space = hs_step_space(step);
    g_autoptr(HsLagrangeMesh) lagrange = g_new0(HsLagrangeMesh, 1);
    g_autofree int32_t *numbers = hs_space_number_surface(space, &lagrange->n_nodes);
    lagrange->n_triangles = hs_mesh_surface_size(space->mesh);
    lagrange->nodes_per_triangle = hs_bernstein_count(space->degree);
    /* A node has a point and five values; a triangle has its nodes and four. */
    const double bytes =
        8.0 * sizeof(double) * lagrange->n_nodes +
        (4.0 * sizeof(double) + sizeof(HsCoefficientId) * lagrange->nodes_per_triangle) *
            lagrange->n_triangles;
    if (!hs_memory_check(bytes, error, "writing fields at %d points", lagrange->n_nodes))
        return NULL;
    lagrange->points = hs_space_domain_points(space);
    /* The vertices to the bit, which normalising them again would not leave. */
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
        if (numbers[i] >= 0)
            lagrange->points[numbers[i]] =
                i < space->mesh->n_vertices ? space->mesh->vertices[i] : lagrange->points[i];
    list_triangles(lagrange, space, numbers);
    for (HsFieldKind kind = 0; kind < HS_N_FIELDS; kind++)
        if (hs_field_info(kind).in_mesh_files && hs_field_available(step, kind, NULL) &&
            !add_field(lagrange, step, kind, progress, error))
            return NULL;
    add_coefficients_and_marks(lagrange, step, numbers);
    const HsBody *body = space->mesh->body;
    for (int32_t i = 0; body && i < lagrange->n_nodes; i++)
        lagrange->points[i] = hs_body_from_ball(body, lagrange->points[i]);
    return g_steal_pointer(&lagrange);
}

void hs_lagrange_mesh_free(HsLagrangeMesh *lagrange)
{
    if (!lagrange)
        return;
    for (int i = 0; i < lagrange->n_arrays; i++)
        g_free(lagrange->arrays[i].values);
    g_free(lagrange->points);
    g_free(lagrange->triangles);
    g_free(lagrange);
}
