#include "solver/solve.h"

#include "base/memory.h"
#include "base/threads.h"
#include "base/vector.h"
#include "solver/cholesky.h"
#include "solver/subspace.h"

/* Address space that OpenBLAS maps for each thread that calls it; it retries for ever without. */
#define BLAS_BUFFER 140e6

struct HsSystem {
    HsSpace *space;
    double omega;
    bool dense;
    HsOperator *op;
};

static double bytes_needed(double n, const HsBody *body, int degree, bool dense)
{
    const double blas = BLAS_BUFFER * (dense && n > 512 ? hs_threads_count() : 1);
    const HsOperatorCosts costs = hs_operator_costs(body, degree);
    if (dense)
        return costs.dense_bytes * n * n + 2e3 * n + blas;
    return costs.fast_bytes * n + (costs.calls_lapack ? blas : 0);
}

static bool is_dense(double n, const HsBody *body, int degree, HsMethod method)
{
    if (method != HS_METHOD_AUTO)
        return method == HS_METHOD_DENSE;
    return n <= hs_operator_costs(body, degree).max_dense &&
           bytes_needed(n, body, degree, true) < hs_memory_available();
}

bool hs_solve_check_memory(double n_coefficients, const HsBody *body, int degree, HsMethod method,
                           GError **error)
{
    const bool dense = is_dense(n_coefficients, body, degree, method);
    return hs_memory_check(bytes_needed(n_coefficients, body, degree, dense), error,
                           "A %ssolve with %.0f %s", dense ? "dense " : "", n_coefficients,
                           hs_operator_costs(body, degree).coefficients);
}

HsSystem *hs_system_new(const HsSpace *space, double omega, HsMethod method,
                        const HsProgress *progress, GError **error)
{
    const bool dense = is_dense(space->n_coefficients, space->mesh->body, space->degree, method);
    if (!hs_solve_check_memory(space->n_coefficients, space->mesh->body, space->degree, method,
                               error))
        return NULL;
    g_autoptr(HsSystem) system = g_new(HsSystem, 1);
    *system = (HsSystem){hs_space_ref(space), omega, dense,
                         hs_operator_new(space, omega, dense, progress, error)};
    return system->op ? g_steal_pointer(&system) : NULL;
}

void hs_system_free(HsSystem *system)
{
    if (!system)
        return;
    hs_operator_free(system->op);
    hs_space_unref(system->space);
    g_free(system);
}

bool hs_system_apply(HsSystem *system, const double *x, double *y, const HsProgress *progress,
                     GError **error)
{
    g_autofree double *spline = g_new(double, system->space->n_coefficients);
    g_autofree double *product = g_new(double, system->space->n_coefficients);
    hs_subspace_expand(system->space, x, spline);
    hs_operator_apply(system->op, spline, product, progress);
    hs_subspace_restrict(system->space, product, y);
    return hs_progress_check(progress, error);
}

double *hs_system_matrix(const HsSystem *system, const HsProgress *progress, GError **error)
{
    if (!system->dense) {
        g_autoptr(HsSystem) dense =
            hs_system_new(system->space, system->omega, HS_METHOD_DENSE, progress, error);
        return dense ? hs_system_matrix(dense, progress, error) : NULL;
    }
    g_autofree double *matrix = hs_subspace_matrix(system->space, system->op, progress);
    return hs_progress_check(progress, error) ? g_steal_pointer(&matrix) : NULL;
}

bool hs_solve(const HsSpace *space, double omega, const double *load, HsMethod method,
              double *solution, HsSolveReport *report, const HsProgress *progress, GError **error)
{
    g_autoptr(HsSystem) system = hs_system_new(space, omega, method, progress, error);
    return system && hs_system_solve(system, load, solution, report, progress, error);
}

double hs_system_energy(HsSystem *system, const double *spline, const HsProgress *progress)
{
    g_autofree double *product = g_new0(double, system->space->n_coefficients);
    hs_operator_apply(system->op, spline, product, progress);
    return hs_dot(system->space->n_coefficients, spline, product);
}

bool hs_system_solve(HsSystem *system, const double *load, double *solution, HsSolveReport *report,
                     const HsProgress *progress, GError **error)
{
    const HsSpace *space = system->space;
    if (!system->dense)
        return hs_subspace_iterate(space, system->op, load, solution, &report->iterations,
                                   &report->energy, progress, error);

    g_autofree double *matrix = hs_system_matrix(system, progress, error);
    g_autofree double *unknowns = g_new(double, space->dimension);
    hs_subspace_restrict(space, load, unknowns);
    if (!matrix || !hs_cholesky_solve(space->dimension, matrix, unknowns, progress, error))
        return false;
    hs_subspace_expand(space, unknowns, solution);
    *report = (HsSolveReport){hs_dot(space->n_coefficients, load, solution), -1};
    return true;
}
