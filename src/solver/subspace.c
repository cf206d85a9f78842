#include "solver/subspace.h"

#include "spline/smooth.h"

static bool is_whole(const HsSpace *space)
{
    return !space->basis;
}

void hs_subspace_expand(const HsSpace *space, const double *unknowns, double *spline)
{
    if (is_whole(space))
        memcpy(spline, unknowns, sizeof(double) * space->dimension);
    else
        hs_smooth_expand(space, unknowns, spline);
}

void hs_subspace_restrict(const HsSpace *space, const double *functional, double *unknowns)
{
    if (is_whole(space))
        memcpy(unknowns, functional, sizeof(double) * space->dimension);
    else
        hs_smooth_restrict(space, functional, unknowns);
}

/* Zᵀ A, by columns. */
static double *restrict_columns(const HsSpace *space, const HsOperator *op,
                                const HsProgress *progress)
{
    const size_t rows = space->dimension;
    double *matrix = g_new(double, rows * space->n_coefficients);
#pragma omp parallel
    {
        g_autofree double *full = g_new(double, space->n_coefficients);
#pragma omp for schedule(dynamic, 16)
        for (HsCoefficientId j = 0; j < space->n_coefficients; j++) {
            if (!hs_progress_check(progress, NULL))
                continue;
            hs_operator_column(op, j, full);
            hs_subspace_restrict(space, full, matrix + j * rows);
        }
    }
    return matrix;
}

/* Zᵀ A Z from Zᵀ A. */
static double *restrict_rows(const HsSpace *space, const double *half, const HsProgress *progress)
{
    const size_t n = space->dimension;
    double *matrix = g_new(double, n *n);
#pragma omp parallel
    {
        g_autofree double *row = g_new(double, space->n_coefficients);
#pragma omp for schedule(dynamic, 16)
        for (size_t i = 0; i < n; i++) {
            if (!hs_progress_check(progress, NULL))
                continue;
            for (HsCoefficientId j = 0; j < space->n_coefficients; j++)
                row[j] = half[j * n + i];
            hs_subspace_restrict(space, row, matrix + i * n);
        }
    }
    return matrix;
}

double *hs_subspace_matrix(const HsSpace *space, const HsOperator *op, const HsProgress *progress)
{
    g_autofree double *half = restrict_columns(space, op, progress);
    return is_whole(space) ? g_steal_pointer(&half) : restrict_rows(space, half, progress);
}

struct HsSubspacePreconditioner {
    size_t n;
    HsPreconditioner *whole;
    HsSmoothProjector *projector; /* NULL if Π is the identity */
    double *projected;
};

HsSubspacePreconditioner *hs_subspace_preconditioner_new(const HsSpace *space, HsOperator *op,
                                                         const HsProgress *progress, GError **error)
{
    g_autoptr(HsSubspacePreconditioner) self = g_new0(HsSubspacePreconditioner, 1);
    self->n = hs_operator_size(op);
    if (!is_whole(space)) {
        self->projector = hs_smooth_projector_new(space, progress, error);
        if (!self->projector)
            return NULL;
        self->projected = g_new(double, self->n);
    }
    self->whole = hs_preconditioner_new(op, progress, error);
    return self->whole ? g_steal_pointer(&self) : NULL;
}

void hs_subspace_preconditioner_free(HsSubspacePreconditioner *self)
{
    hs_preconditioner_free(self->whole);
    g_clear_pointer(&self->projector, hs_smooth_projector_free);
    g_free(self->projected);
    g_free(self);
}

void hs_subspace_preconditioner_apply(void *data, const double *r, double *z,
                                      const HsProgress *progress)
{
    HsSubspacePreconditioner *self = data;
    if (!self->projector) {
        hs_preconditioner_apply(self->whole, r, z, progress);
        return;
    }
    memcpy(self->projected, r, sizeof(double) * self->n);
    hs_smooth_projector_apply(self->projector, true, self->projected);
    hs_preconditioner_apply(self->whole, self->projected, z, progress);
    hs_smooth_projector_apply(self->projector, false, z);
}
