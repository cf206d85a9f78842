#include "solver/solve.h"

#include "base/memory.h"
#include "base/threads.h"
#include "base/vector.h"
#include "solver/cholesky.h"
#include "solver/subspace.h"
#include "spline/kinks.h"

/* Address space that OpenBLAS maps for each thread that calls it; it retries for ever without. */
#define BLAS_BUFFER 140e6

/* Conjugate gradients stop this far below the error of the discretisation, and at the latest here.
 */
#define CG_SHARE 2e-3
#define LOOSEST_CG 2e-5

/* With fewer on the sphere, all the digits cost next to nothing. */
#define FEW_HATS 1000

struct HsSystem {
    HsSpace *space;
    double omega;
    bool dense;
    double expected_error;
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

double hs_relative_kink_error(const HsSpace *space, const double *spline, double energy)
{
    return energy > 0 ? fmin(hs_kink_error(space, spline) / sqrt(energy), 1) : 0;
}

double hs_expected_error(const HsSpace *space, const double *guess, const double *load)
{
    const HsMesh *mesh = space->mesh;
    const bool cheap = !mesh->body && space->degree == 1 && space->n_coefficients < FEW_HATS;
    if (cheap || space->smoothness > 0)
        return 0;
    const bool refined = guess && mesh->parents;
    int32_t before = 8;
    for (HsTriangleId t = 0; refined && t < mesh->n_triangles; t++)
        before = MAX(before, mesh->parents[t] + 1);
    const double error =
        guess ? hs_relative_kink_error(space, guess, hs_dot(space->n_coefficients, guess, load))
              : pow(0.5, space->degree);
    return guess && !refined ? error
                             : error * pow(fmin((double)before / mesh->n_triangles, 1),
                                           (space->degree + 0.5) / 2);
}

HsSystem *hs_system_new(const HsSpace *space, double omega, HsMethod method, double expected_error,
                        const HsProgress *progress, GError **error)
{
    const bool dense = is_dense(space->n_coefficients, space->mesh->body, space->degree, method);
    if (!hs_solve_check_memory(space->n_coefficients, space->mesh->body, space->degree, method,
                               error))
        return NULL;
    g_autoptr(HsSystem) system = g_new(HsSystem, 1);
    *system = (HsSystem){hs_space_ref(space), omega, dense, expected_error,
                         hs_operator_new(space, omega, dense, expected_error, progress, error)};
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
        g_autoptr(HsSystem) dense = hs_system_new(system->space, system->omega, HS_METHOD_DENSE,
                                                  system->expected_error, progress, error);
        return dense ? hs_system_matrix(dense, progress, error) : NULL;
    }
    g_autofree double *matrix = hs_subspace_matrix(system->space, system->op, progress);
    return hs_progress_check(progress, error) ? g_steal_pointer(&matrix) : NULL;
}

double hs_system_energy(HsSystem *system, const double *spline, const HsProgress *progress)
{
    g_autofree double *product = g_new0(double, system->space->n_coefficients);
    hs_operator_apply(system->op, spline, product, progress);
    return hs_dot(system->space->n_coefficients, spline, product);
}

static double cg_tolerance(void *data, const double *spline, double energy)
{
    const HsSystem *system = data;
    const HsSpace *space = system->space;
    const double finest = hs_operator_costs(space->mesh->body, space->degree).tolerance;
    const double error =
        system->expected_error > 0 ? hs_relative_kink_error(space, spline, energy) : 0;
    return CLAMP(CG_SHARE * error, finest, LOOSEST_CG);
}

static bool solve_once(HsSystem *system, const double *load, double *solution,
                       HsSolveReport *report, const HsProgress *progress, GError **error)
{
    const HsSpace *space = system->space;
    if (!system->dense)
        return hs_subspace_iterate(space, system->op,
                                   (HsCgTolerance){LOOSEST_CG, cg_tolerance, system}, load,
                                   solution, &report->iterations, &report->energy, progress, error);

    g_autofree double *matrix = hs_system_matrix(system, progress, error);
    g_autofree double *unknowns = g_new(double, space->dimension);
    hs_subspace_restrict(space, load, unknowns);
    if (!matrix || !hs_cholesky_solve(space->dimension, matrix, unknowns, progress, error))
        return false;
    hs_subspace_expand(space, unknowns, solution);
    *report = (HsSolveReport){hs_dot(space->n_coefficients, load, solution), -1};
    return true;
}

bool hs_system_solve(HsSystem *system, const double *load, double *solution, HsSolveReport *report,
                     const HsProgress *progress, GError **error)
{
    const HsSpace *space = system->space;
    for (int round = 0; solve_once(system, load, solution, report, progress, error); round++) {
        const double least = hs_operator_least_error(system->op);
        if (least == 0)
            return true;
        const double found = hs_relative_kink_error(space, solution, report->energy);
        if (found >= least)
            return true;
        /* Kinks that small may be the quadrature's own, and then say nothing of the error. */
        system->expected_error = round == 0 && found > system->expected_error / 20 ? found : 0;
        hs_operator_free(system->op);
        system->op = hs_operator_new(space, system->omega, system->dense, system->expected_error,
                                     progress, error);
        if (!system->op)
            break;
    }
    return false;
}
