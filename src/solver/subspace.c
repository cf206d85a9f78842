#include "solver/subspace.h"

#include "spline/smooth.h"

static bool is_whole(const HsSpace *space)
{
    return !space->basis && !space->free;
}

void hs_subspace_expand(const HsSpace *space, const double *unknowns, double *spline)
{
    if (space->basis) {
        hs_smooth_expand(space, unknowns, spline);
        return;
    }
    memset(spline, 0, sizeof(double) * space->n_coefficients);
    for (int32_t i = 0; i < space->dimension; i++)
        spline[space->free ? space->free[i] : i] = unknowns[i];
}

void hs_subspace_restrict(const HsSpace *space, const double *functional, double *unknowns)
{
    if (space->basis)
        hs_smooth_restrict(space, functional, unknowns);
    else if (is_whole(space))
        memcpy(unknowns, functional, sizeof(double) * space->dimension);
    for (int32_t i = 0; space->free && i < space->dimension; i++)
        unknowns[i] = functional[space->free[i]];
}

/* Zᵀ A by columns, on a screen those of the unknowns alone; or, given that as `half`, Zᵀ times its
 * transpose. */
static double *restrict_columns(const HsSpace *space, const HsOperator *op, const double *half,
                                const HsProgress *progress)
{
    const size_t n = space->dimension,
                 n_columns = half || space->free ? space->dimension : space->n_coefficients;
    double *matrix = g_malloc_n(n * n_columns, sizeof *matrix);
#pragma omp parallel
    {
        g_autofree double *column = g_new(double, space->n_coefficients);
#pragma omp for schedule(dynamic, 16)
        for (size_t j = 0; j < n_columns; j++) {
            if (!hs_progress_check(progress, NULL))
                continue;
            if (!half)
                hs_operator_column(op, space->free ? space->free[j] : (HsCoefficientId)j, column);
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
    return space->basis ? restrict_columns(space, op, half, progress) : g_steal_pointer(&half);
}

/* Π M Πᵀ, for the operator's preconditioner M and a projection Π onto the subspace. */
typedef struct {
    const HsSpace *space;
    HsPreconditioner *m;
    HsSmoothProjector *projector; /* for smooth splines */
} Projected;

static void project(const Projected *self, bool transposed, double *spline)
{
    const HsSpace *space = self->space;
    if (self->projector)
        hs_smooth_projector_apply(self->projector, transposed, spline);
    for (HsCoefficientId i = 0; space->fixed && i < space->n_coefficients; i++)
        if (space->fixed[i])
            spline[i] = 0;
}

static void precondition(void *data, const double *r, double *z, const HsProgress *progress)
{
    const Projected *self = data;
    if (is_whole(self->space)) {
        hs_preconditioner_apply(self->m, r, z, progress);
        return;
    }
    g_autofree double *projected = g_memdup2(r, sizeof(double) * self->space->n_coefficients);
    project(self, true, projected);
    hs_preconditioner_apply(self->m, projected, z, progress);
    project(self, false, z);
}

static void multiply(void *op, const double *x, double *y, const HsProgress *progress)
{
    hs_operator_apply(op, x, y, progress);
}

bool hs_subspace_iterate(const HsSpace *space, HsOperator *op, HsCgTolerance tolerance,
                         const double *load, double *solution, int *iterations, double *energy,
                         const HsProgress *progress, GError **error)
{
    hs_progress_update(progress, "Solving", 0);
    g_autoptr(HsSmoothProjector) projector =
        space->basis ? hs_smooth_projector_new(space, progress, error) : NULL;
    if (!projector && space->basis)
        return false;
    g_autoptr(HsPreconditioner) m = hs_preconditioner_new(op, progress, error);
    Projected projected = {space, m, projector};
    /* Prolongation leaves rounding on the rim. */
    if (space->free)
        project(&projected, false, solution);
    return m && hs_cg_solve(hs_operator_size(op), (HsLinearMap){multiply, op},
                            (HsLinearMap){precondition, &projected}, load, tolerance, solution,
                            iterations, energy, progress, error);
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
