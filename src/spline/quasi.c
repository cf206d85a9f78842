/* ν_k(v) is coefficient k of the L2 projection of v onto the polynomials of a triangle that has
 * that coefficient; where several have it, the mean by area. */
#include "spline/quasi.h"

#include "base/memory.h"
#include "hypersphere/error.h"
#include "mesh/triangle.h"
#include "spline/basis.h"
#include "spline/mass.h"
#include "spline/smooth.h"

/* Triangles projected side by side, then summed in order. */
#define BATCH 2048

/* False if v is not finite there. */
static bool project(const HsSpace *space, HsTriangleId t, HsFunction v, const void *data,
                    double *local)
{
    HsVec3 corners[3];
    hs_mesh_corners(space->mesh, t, corners);
    return hs_mass_project(space->degree, corners, v, data, local);
}

static bool project_batch(const HsSpace *space, HsTriangleId first, HsTriangleId end, HsFunction v,
                          const void *data, double *locals, const HsProgress *progress,
                          GError **error)
{
    const int n = hs_bernstein_count(space->degree);
    const double total = space->mesh->n_triangles;
    HsTriangleId failed = end;
#pragma omp parallel for schedule(guided) reduction(min : failed)
    for (HsTriangleId t = first; t < end; t++)
        if (hs_progress_update(progress, "Interpolating", t / total) &&
            !project(space, t, v, data, locals + (t - first) * n))
            failed = MIN(failed, t);
    if (!hs_progress_check(progress, error))
        return false;
    if (failed < end)
        g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                    "The function to interpolate is not finite in triangle %d (counting from 0)",
                    failed);
    return failed == end;
}

static void add_by_area(const HsSpace *space, HsTriangleId t, const double *local, double *sums,
                        double *areas)
{
    HsVec3 corners[3];
    HsCoefficientId ids[HS_BERNSTEIN_MAX];
    hs_mesh_corners(space->mesh, t, corners);
    hs_space_triangle_ids(space, t, ids);
    const double area = hs_triangle_area(corners);
    for (int a = 0; a < hs_bernstein_count(space->degree); a++) {
        sums[ids[a]] += area * local[a];
        areas[ids[a]] += area;
    }
}

/* Keeps the coefficients of the determining set, and derives the others from them. */
static void make_smooth(const HsSpace *space, double *spline)
{
    g_autofree double *unknowns = g_new(double, space->dimension);
    for (int32_t k = 0; k < space->dimension; k++)
        unknowns[k] = spline[space->basis->determining[k]];
    hs_smooth_expand(space, unknowns, spline);
}

double *hs_quasi_interpolate(const HsSpace *space, HsFunction v, const void *data,
                             const HsProgress *progress, GError **error)
{
    if (!hs_memory_check(2.0 * sizeof(double) * space->n_coefficients, error,
                         "Interpolating with %d unknowns", space->dimension))
        return NULL;
    const int n = hs_bernstein_count(space->degree);
    g_autofree double *spline = g_new0(double, space->n_coefficients);
    g_autofree double *areas = g_new0(double, space->n_coefficients);
    g_autofree double *locals = g_new(double, (size_t)BATCH *n);
    for (HsTriangleId first = 0; first < space->mesh->n_triangles; first += BATCH) {
        const HsTriangleId end = MIN(first + BATCH, space->mesh->n_triangles);
        if (!project_batch(space, first, end, v, data, locals, progress, error))
            return NULL;
        for (HsTriangleId t = first; t < end; t++)
            add_by_area(space, t, locals + (t - first) * n, spline, areas);
    }
    for (HsCoefficientId id = 0; id < space->n_coefficients; id++)
        spline[id] /= areas[id];
    if (space->basis)
        make_smooth(space, spline);
    return g_steal_pointer(&spline);
}
