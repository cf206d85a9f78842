#include "spline/smooth.h"

#include <omp.h>
#include <string.h>
#include <suitesparse/cholmod.h>

#include "base/memory.h"
#include "hypersphere/error.h"
#include "mesh/triangle.h"
#include "spline/basis.h"
#include "spline/mass.h"

#define PHASE "Preparing the solver"

/* Of a triangle's mass matrix, with its share of the products that are formed from it. */
#define BYTES_PER_MASS_ENTRY 100
#define BYTES_PER_FACTOR_ENTRY 16

struct HsSmoothProjector {
    HsSpace *space;
    cholmod_common common;
    cholmod_sparse *mass;   /* M */
    cholmod_factor *factor; /* of Zᵀ M Z */
    cholmod_dense *values, *weighted, *right, *solution, *work[2];
};

void hs_smooth_expand(const HsSpace *space, const double *unknowns, double *spline)
{
    const HsSmoothBasis *z = space->basis;
    for (HsCoefficientId id = 0; id < space->n_coefficients; id++) {
        double sum = 0;
        for (int32_t at = z->row_starts[id]; at < z->row_starts[id + 1]; at++)
            sum += z->weights[at] * unknowns[z->unknowns[at]];
        spline[id] = sum;
    }
}

void hs_smooth_restrict(const HsSpace *space, const double *functional, double *unknowns)
{
    const HsSmoothBasis *z = space->basis;
    memset(unknowns, 0, space->dimension * sizeof *unknowns);
    for (HsCoefficientId id = 0; id < space->n_coefficients; id++)
        for (int32_t at = z->row_starts[id]; at < z->row_starts[id + 1]; at++)
            unknowns[z->unknowns[at]] += z->weights[at] * functional[id];
}

/* Writes the upper triangle of a triangle's part of M, in its own place among the entries. */
static void add_mass(const HsSpace *space, HsTriangleId t, cholmod_triplet *entries)
{
    const int n = hs_bernstein_count(space->degree);
    HsVec3 corners[3];
    HsCoefficientId ids[HS_BERNSTEIN_MAX];
    double mass[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX];
    hs_mesh_corners(space->mesh, t, corners);
    hs_space_triangle_ids(space, t, ids);
    hs_mass_integrate(space->degree, corners, mass);
    const double h = hs_triangle_size(corners);
    size_t at = (size_t)t * n * (n + 1) / 2;
    for (int a = 0; a < n; a++) {
        for (int b = 0; b <= a; b++, at++) {
            ((int *)entries->i)[at] = MIN(ids[a], ids[b]);
            ((int *)entries->j)[at] = MAX(ids[a], ids[b]);
            ((double *)entries->x)[at] = mass[a * n + b] / h;
        }
    }
}

static size_t count_mass_entries(const HsSpace *space)
{
    const size_t n = hs_bernstein_count(space->degree);
    return space->mesh->n_triangles * n * (n + 1) / 2;
}

/* Here and below, NULL stands for a failure or a cancellation, and CHOLMOD answers it with NULL. */
static cholmod_sparse *assemble_mass(const HsSpace *space, const HsProgress *progress,
                                     cholmod_common *common)
{
    cholmod_triplet *entries =
        cholmod_allocate_triplet(space->n_coefficients, space->n_coefficients,
                                 count_mass_entries(space), 1, CHOLMOD_REAL, common);
    if (!entries)
        return NULL;
#pragma omp parallel for schedule(dynamic, 8)
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++)
        if (hs_progress_update(progress, PHASE, 0.2 * t / space->mesh->n_triangles))
            add_mass(space, t, entries);
    entries->nnz = count_mass_entries(space);
    cholmod_sparse *mass = hs_progress_update(progress, PHASE, 0.2)
                               ? cholmod_triplet_to_sparse(entries, 0, common)
                               : NULL;
    cholmod_free_triplet(&entries, common);
    return mass;
}

/* Zᵀ M Z */
static cholmod_sparse *restrict_mass(const HsSpace *space, cholmod_sparse *mass,
                                     const HsProgress *progress, cholmod_common *common)
{
    /* The rows of Z are the columns of its transpose. */
    const HsSmoothBasis *basis = space->basis;
    cholmod_sparse transposed = {
        .nrow = space->dimension,
        .ncol = space->n_coefficients,
        .nzmax = basis->row_starts[space->n_coefficients],
        .p = basis->row_starts,
        .i = basis->unknowns,
        .x = basis->weights,
        .itype = CHOLMOD_INT,
        .xtype = CHOLMOD_REAL,
        .dtype = CHOLMOD_DOUBLE,
        .packed = true,
    };
    cholmod_sparse *z = cholmod_transpose(&transposed, 1, common);
    cholmod_sparse *mass_z = hs_progress_update(progress, PHASE, 0.3)
                                 ? cholmod_ssmult(mass, z, 0, true, false, common)
                                 : NULL;
    cholmod_sparse *product = hs_progress_update(progress, PHASE, 0.4)
                                  ? cholmod_ssmult(&transposed, mass_z, 1, true, false, common)
                                  : NULL;
    cholmod_free_sparse(&z, common);
    cholmod_free_sparse(&mass_z, common);
    return product;
}

static bool solve(HsSmoothProjector *projector)
{
    return cholmod_solve2(CHOLMOD_A, projector->factor, projector->right, NULL,
                          &projector->solution, NULL, &projector->work[0], &projector->work[1],
                          &projector->common);
}

static bool check_room(const HsSpace *space, double bytes, GError **error)
{
    return hs_memory_check(bytes, error, "Solving for %d unknowns of a smooth spline",
                           space->dimension);
}

/* Ends with a solve, which allocates all that later ones need. */
static bool factorise(HsSmoothProjector *projector, cholmod_sparse *matrix,
                      const HsProgress *progress, GError **error)
{
    const HsSpace *space = projector->space;
    cholmod_common *common = &projector->common;
    if (hs_progress_update(progress, PHASE, 0.6))
        projector->factor = cholmod_analyze(matrix, common);
    if (!hs_progress_update(progress, PHASE, 0.7))
        return hs_progress_check(progress, error);
    if (projector->factor && !check_room(space, common->lnz * BYTES_PER_FACTOR_ENTRY, error))
        return false;
    /* CHOLMOD would start four threads of its own for short loops, whatever the setting. */
    const int levels = omp_get_max_active_levels();
    omp_set_max_active_levels(0);
    const bool is_factored = cholmod_factorize(matrix, projector->factor, common);
    omp_set_max_active_levels(levels);
    if (is_factored && projector->factor->minor < (size_t)space->dimension) {
        g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                    "The mesh is too distorted for splines of smoothness %d", space->smoothness);
        return false;
    }
    projector->weighted = cholmod_zeros(space->n_coefficients, 1, CHOLMOD_REAL, common);
    projector->values = cholmod_zeros(space->n_coefficients, 1, CHOLMOD_REAL, common);
    projector->right = cholmod_zeros(space->dimension, 1, CHOLMOD_REAL, common);
    if (is_factored && projector->weighted && projector->values && solve(projector))
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                "The memory ran out while solving for %d unknowns of a smooth spline",
                space->dimension);
    return false;
}

HsSmoothProjector *hs_smooth_projector_new(const HsSpace *space, const HsProgress *progress,
                                           GError **error)
{
    if (!check_room(space, (double)count_mass_entries(space) * BYTES_PER_MASS_ENTRY, error))
        return NULL;
    g_autoptr(HsSmoothProjector) projector = g_new0(HsSmoothProjector, 1);
    projector->space = hs_space_ref(space);
    cholmod_common *common = &projector->common;
    cholmod_start(common);
    common->print = 0;
    /* METIS, which would be tried next, keeps its random numbers in a global. */
    common->nmethods = 1;
    common->method[0].ordering = CHOLMOD_AMD;

    projector->mass = assemble_mass(space, progress, common);
    cholmod_sparse *matrix = restrict_mass(space, projector->mass, progress, common);
    const bool is_ready = factorise(projector, matrix, progress, error);
    cholmod_free_sparse(&matrix, common);
    return is_ready ? g_steal_pointer(&projector) : NULL;
}

void hs_smooth_projector_free(HsSmoothProjector *projector)
{
    if (!projector)
        return;
    cholmod_common *common = &projector->common;
    cholmod_dense **vectors[] = {&projector->values,   &projector->weighted, &projector->right,
                                 &projector->solution, &projector->work[0],  &projector->work[1]};
    for (size_t i = 0; i < G_N_ELEMENTS(vectors); i++)
        cholmod_free_dense(vectors[i], common);
    cholmod_free_sparse(&projector->mass, common);
    cholmod_free_factor(&projector->factor, common);
    cholmod_finish(common);
    hs_space_unref(projector->space);
    g_free(projector);
}

static void multiply_by_mass(HsSmoothProjector *projector, double *values)
{
    const size_t bytes = projector->space->n_coefficients * sizeof *values;
    double one[2] = {1}, zero[2] = {0};
    memcpy(projector->values->x, values, bytes);
    cholmod_sdmult(projector->mass, 0, one, zero, projector->values, projector->weighted,
                   &projector->common);
    memcpy(values, projector->weighted->x, bytes);
}

void hs_smooth_projector_apply(HsSmoothProjector *projector, bool transposed, double *values)
{
    if (!transposed)
        multiply_by_mass(projector, values);
    hs_smooth_restrict(projector->space, values, projector->right->x);
    solve(projector);
    hs_smooth_expand(projector->space, projector->solution->x, values);
    if (transposed)
        multiply_by_mass(projector, values);
}

void hs_smooth_projector_unknowns(HsSmoothProjector *projector, const double *spline,
                                  double *unknowns)
{
    const HsSpace *space = projector->space;
    g_autofree double *projected = g_memdup2(spline, space->n_coefficients * sizeof *spline);
    hs_smooth_projector_apply(projector, false, projected);
    memcpy(unknowns, projector->solution->x, space->dimension * sizeof *unknowns);
}
