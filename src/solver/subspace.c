#include "solver/subspace.h"

#include "solver/cg.h"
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

/* Zᵀ A by columns; or, given that as `half`, Zᵀ times its transpose. */
static double *restrict_columns(const HsSpace *space, const HsOperator *op, const double *half,
                                const HsProgress *progress)
{
    const size_t n = space->dimension, n_columns = half ? space->dimension : space->n_coefficients;
    double *matrix = g_malloc_n(n * n_columns, sizeof *matrix);
#pragma omp parallel
    {
        g_autofree double *column = g_new(double, space->n_coefficients);
#pragma omp for schedule(dynamic, 16)
        for (size_t j = 0; j < n_columns; j++) {
            if (!hs_progress_check(progress, NULL))
                continue;
            if (!half)
                hs_operator_column(op, (HsCoefficientId)j, column);
            for (HsCoefficientId i = 0; half && i < space->n_coefficients; i++)
                column[i] = half[i * n + j];
            hs_subspace_restrict(space, column, matrix + j * n);
        }
    }
    return matrix;
}

double *hs_subspace_matrix(const HsSpace *space, const HsOperator *op, const HsProgress *progress)
{
    g_autofree double *half = restrict_columns(space, op, NULL, progress);
    return is_whole(space) ? g_steal_pointer(&half) : restrict_columns(space, op, half, progress);
}

/* Π M Πᵀ, for the operator's preconditioner M and a projection Π onto the subspace. */
typedef struct {
    size_t n;
    HsPreconditioner *m;
    HsSmoothProjector *projector; /* NULL if Π is the identity */
} Projected;

static void precondition(void *data, const double *r, double *z, const HsProgress *progress)
{
    const Projected *self = data;
    if (!self->projector) {
        hs_preconditioner_apply(self->m, r, z, progress);
        return;
    }
    g_autofree double *projected = g_memdup2(r, sizeof(double) * self->n);
    hs_smooth_projector_apply(self->projector, true, projected);
    hs_preconditioner_apply(self->m, projected, z, progress);
    hs_smooth_projector_apply(self->projector, false, z);
}

static void multiply(void *op, const double *x, double *y, const HsProgress *progress)
{
    hs_operator_apply(op, x, y, progress);
}

bool hs_subspace_iterate(const HsSpace *space, HsOperator *op, const double *load, double *solution,
                         int *iterations, double *energy, const HsProgress *progress,
                         GError **error)
{
    hs_progress_update(progress, "Solving", 0);
    g_autoptr(HsSmoothProjector) projector =
        is_whole(space) ? NULL : hs_smooth_projector_new(space, progress, error);
    if (!projector && !is_whole(space))
        return false;
    g_autoptr(HsPreconditioner) m = hs_preconditioner_new(op, progress, error);
    Projected projected = {hs_operator_size(op), m, projector};
    return m && hs_cg_solve(projected.n, (HsLinearMap){multiply, op},
                            (HsLinearMap){precondition, &projected}, load,
                            hs_operator_costs(space->degree).tolerance, solution, iterations,
                            energy, progress, error);
}

double *hs_subspace_unknowns(const HsSpace *space, const double *spline, const HsProgress *progress,
                             GError **error)
{
    g_autofree double *unknowns = g_new(double, space->dimension);
    if (!space->basis) {
        hs_subspace_restrict(space, spline, unknowns);
        return g_steal_pointer(&unknowns);
    }
    g_autoptr(HsSmoothProjector) projector = hs_smooth_projector_new(space, progress, error);
    if (!projector)
        return NULL;
    hs_smooth_projector_unknowns(projector, spline, unknowns);
    return g_steal_pointer(&unknowns);
}
