#include "spline/space.h"

#include "base/error.h"
#include "mesh/triangle.h"
#include "spline/basis.h"

bool hs_space_check_pair(int degree, int smoothness, GError **error)
{
    const int most = degree >= 1 && degree <= HS_MAX_DEGREE ? MAX(degree - 2, 0) / 3 : -1;
    if (smoothness >= 0 && smoothness <= most)
        return true;
    return hs_usage_error(
        error,
        "There is no space of degree %d and smoothness %d: the degree d is 1 to %d, and "
        "smoothness r > 0 needs d ≥ 3r + 2 (r = 1 from degree 5, r = 2 at degree 8)",
        degree, smoothness, HS_MAX_DEGREE);
}

static void clear(void *data)
{
    HsSpace *space = data;
    hs_mesh_unref(space->mesh);
    hs_smooth_basis_free(space->basis);
    g_free(space->fixed);
    g_free(space->free);
}

/* Whether each coefficient belongs to a triangle that is on the surface, or to one that is not. */
static bool *find_touched(const HsSpace *space, bool on_surface)
{
    bool *touched = g_new0(bool, space->n_coefficients);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        if (hs_mesh_on_surface(space->mesh, t) != on_surface)
            continue;
        HsCoefficientId ids[HS_BERNSTEIN_MAX] = {0};
        hs_space_triangle_ids(space, t, ids);
        for (int a = 0; a < hs_bernstein_count(space->degree); a++)
            touched[ids[a]] = true;
    }
    return touched;
}

int32_t *hs_space_number_surface(const HsSpace *space, int32_t *count)
{
    g_autofree bool *touched = find_touched(space, true);
    int32_t *numbers = g_new(int32_t, space->n_coefficients);
    *count = 0;
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
        numbers[i] = touched[i] ? (*count)++ : -1;
    return numbers;
}

static void find_free(HsSpace *space)
{
    space->fixed = find_touched(space, false);
    space->free = g_new(HsCoefficientId, space->n_coefficients);
    space->dimension = 0;
    for (HsCoefficientId i = 0; i < space->n_coefficients; i++)
        if (!space->fixed[i])
            space->free[space->dimension++] = i;
}

HsSpace *hs_space_new(const HsMesh *mesh, int degree, int smoothness, const HsProgress *progress,
                      GError **error)
{
    if (!hs_space_check_pair(degree, smoothness, error))
        return NULL;
    const int64_t n_coefficients = (int64_t)mesh->n_triangles / 2 * degree * degree + 2;
    if (n_coefficients > HS_MAX_UNKNOWNS) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                    "Degree %d on %d triangles needs %" G_GINT64_FORMAT
                    " coefficients, and the limit is %d",
                    degree, mesh->n_triangles, n_coefficients, HS_MAX_UNKNOWNS);
        return NULL;
    }

    g_autoptr(HsSpace) space = g_atomic_rc_box_new0(HsSpace);
    space->mesh = hs_mesh_ref(mesh);
    space->degree = degree;
    space->smoothness = smoothness;
    space->n_coefficients = space->dimension = (int32_t)n_coefficients;
    g_assert(!mesh->screen || smoothness == 0);
    if (mesh->screen)
        find_free(space);
    if (smoothness > 0) {
        space->basis = hs_smooth_basis_new(space, progress, error);
        if (!space->basis)
            return NULL;
        space->dimension = space->basis->dimension;
    }
    return g_steal_pointer(&space);
}

HsSpace *hs_space_ref(const HsSpace *space)
{
    return g_atomic_rc_box_acquire((HsSpace *)space);
}

void hs_space_unref(HsSpace *space)
{
    if (space)
        g_atomic_rc_box_release_full(space, clear);
}

/* The coefficients of an edge run from its lower vertex to its upper one. */
void hs_space_triangle_ids(const HsSpace *space, HsTriangleId triangle, HsCoefficientId *ids)
{
    const HsMesh *mesh = space->mesh;
    const int d = space->degree;
    const HsVertexId *v = mesh->triangles[triangle];
    ids[0] = v[0];
    ids[hs_bernstein_index(d, 0)] = v[1];
    ids[hs_bernstein_index(0, d)] = v[2];

    for (int m = 1; m < d; m++) {
        /* m steps along each side, counter-clockwise */
        const int places[3] = {hs_bernstein_index(d - m, m), hs_bernstein_index(0, d - m),
                               hs_bernstein_index(m, 0)};
        for (int side = 0; side < 3; side++) {
            const bool forward = v[(side + 1) % 3] < v[(side + 2) % 3];
            ids[places[side]] = mesh->n_vertices + mesh->triangle_edges[triangle][side] * (d - 1) +
                                (forward ? m : d - m) - 1;
        }
    }

    HsCoefficientId next =
        mesh->n_vertices + mesh->n_edges * (d - 1) + triangle * ((d - 1) * (d - 2) / 2);
    for (int m = 2; m < d; m++)
        for (int k = 1; k < m; k++)
            ids[hs_bernstein_index(m - k, k)] = next++;
}

HsCoefficientId *hs_space_all_triangle_ids(const HsSpace *space)
{
    const size_t count = hs_bernstein_count(space->degree);
    HsCoefficientId *ids = g_new(HsCoefficientId, count * space->mesh->n_triangles);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
        hs_space_triangle_ids(space, t, ids + t * count);
    return ids;
}

void hs_space_gather(const HsSpace *space, const double *spline, HsTriangleId triangle,
                     double *local)
{
    HsCoefficientId ids[HS_BERNSTEIN_MAX] = {0};
    hs_space_triangle_ids(space, triangle, ids);
    for (int a = 0; a < hs_bernstein_count(space->degree); a++)
        local[a] = spline[ids[a]];
}

double hs_space_value(const HsSpace *space, const double *spline, HsTriangleId triangle, HsVec3 x)
{
    HsVec3 corners[3];
    double b[3], local[HS_BERNSTEIN_MAX];
    hs_mesh_corners(space->mesh, triangle, corners);
    hs_triangle_coordinates(corners, x, b);
    hs_space_gather(space, spline, triangle, local);
    return hs_bernstein_value(space->degree, local, b);
}

HsVec3 *hs_space_domain_points(const HsSpace *space)
{
    const int d = space->degree;
    HsVec3 *points = g_new(HsVec3, space->n_coefficients);
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        HsVec3 corners[3];
        HsCoefficientId ids[HS_BERNSTEIN_MAX] = {0};
        hs_mesh_corners(space->mesh, t, corners);
        hs_space_triangle_ids(space, t, ids);
        for (int j = 0; j <= d; j++)
            for (int k = 0; j + k <= d; k++)
                points[ids[hs_bernstein_index(j, k)]] =
                    hs_vec3_normalize(hs_vec3_combine(corners, (double[]){d - j - k, j, k}));
    }
    return points;
}

/* The coordinates of the corners of a triangle in its parent: exact for a corner of both. */
static void place_in_parent(const HsMesh *coarse, const HsMesh *fine, HsTriangleId triangle,
                            double places[3][3])
{
    const HsTriangleId parent = fine->parents[triangle];
    HsVec3 corners[3];
    hs_mesh_corners(coarse, parent, corners);
    for (int i = 0; i < 3; i++) {
        const HsVertexId v = fine->triangles[triangle][i];
        if (v >= coarse->n_vertices)
            hs_triangle_coordinates(corners, fine->vertices[v], places[i]);
        else
            for (int j = 0; j < 3; j++)
                places[i][j] = coarse->triangles[parent][j] == v;
    }
}

double *hs_space_prolong(const HsSpace *coarse, const double *spline, const HsSpace *fine)
{
    g_assert(coarse->degree == fine->degree && fine->mesh->parents);
    double *result = g_new(double, fine->n_coefficients);
    for (HsTriangleId t = 0; t < fine->mesh->n_triangles; t++) {
        double places[3][3], local[HS_BERNSTEIN_MAX], rebased[HS_BERNSTEIN_MAX];
        HsCoefficientId ids[HS_BERNSTEIN_MAX] = {0};
        place_in_parent(coarse->mesh, fine->mesh, t, places);
        hs_space_gather(coarse, spline, fine->mesh->parents[t], local);
        hs_bernstein_rebase(fine->degree, local, places, rebased);
        hs_space_triangle_ids(fine, t, ids);
        for (int a = 0; a < hs_bernstein_count(fine->degree); a++)
            result[ids[a]] = rebased[a];
    }
    return result;
}
