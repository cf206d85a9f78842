#include "operator/backend.h"

static const HsBackend *backend_for(const HsBody *body, int degree)
{
    extern const HsBackend hs_backend_linear, hs_backend_general, hs_backend_body;
    return body ? &hs_backend_body : degree == 1 ? &hs_backend_linear : &hs_backend_general;
}

HsOperatorCosts hs_operator_costs(const HsBody *body, int degree)
{
    return backend_for(body, degree)->costs(degree);
}

static void find_supports(const HsSpace *space, HsSupports *supports)
{
    g_autofree HsCoefficientId *ids = hs_space_all_triangle_ids(space);
    hs_supports_init(supports, space->mesh, hs_bernstein_count(space->degree), ids,
                     space->n_coefficients, hs_space_domain_points(space));
}

HsOperator *hs_operator_new(const HsSpace *space, double omega, bool dense, double expected_error,
                            const HsProgress *progress, GError **error)
{
    g_autoptr(HsOperator) op = g_new(HsOperator, 1);
    *op = (HsOperator){
        .space = space, .omega = omega, .dense = dense, .expected_error = expected_error};
    find_supports(space, &op->supports);
    if (!backend_for(space->mesh->body, space->degree)->assemble(op, progress, error))
        return NULL;
    return hs_progress_check(progress, error) ? g_steal_pointer(&op) : NULL;
}

void hs_operator_free(HsOperator *op)
{
    if (!op)
        return;
    hs_hmatrix_clear(&op->matrix);
    hs_supports_clear(&op->supports);
    g_free(op->integrals);
    g_free(op);
}

double hs_operator_least_error(const HsOperator *op)
{
    return op->least_error;
}

size_t hs_operator_size(const HsOperator *op)
{
    return op->space->n_coefficients;
}

void hs_operator_apply(HsOperator *op, const double *x, double *y, const HsProgress *progress)
{
    g_assert(x != y);
    const size_t n = hs_operator_size(op);
    hs_hmatrix_apply(&op->matrix, x, y, progress);
    hs_add_scaled(n, op->omega * op->omega * hs_dot(n, op->integrals, x), op->integrals, y);
}

void hs_operator_column(const HsOperator *op, HsCoefficientId j, double *column)
{
    g_assert(op->dense && j >= 0 && j < op->space->n_coefficients);
    hs_hmatrix_column(&op->matrix, j, column);
    hs_add_scaled(hs_operator_size(op), op->omega * op->omega * op->integrals[j], op->integrals,
                  column);
}

double hs_operator_hat_energy(const HsSpace *space, double omega, HsVec3 centre,
                              const HsVec3 ring[6])
{
    const HsBackend *backend = backend_for(space->mesh->body, space->degree);
    g_assert(backend->hat_energy);
    return backend->hat_energy(space->mesh->body, centre, ring, omega);
}

HsWu *hs_wu_new(const HsSpace *space, const double *spline, double expected_error,
                const HsProgress *progress, GError **error)
{
    g_autoptr(HsWu) wu = g_new(HsWu, 1);
    *wu = (HsWu){.backend = backend_for(space->mesh->body, space->degree),
                 .space = space,
                 .expected_error = expected_error};
    if (!wu->backend->wu_init(wu, spline, progress, error))
        return NULL;
    return hs_progress_check(progress, error) ? g_steal_pointer(&wu) : NULL;
}

void hs_wu_free(HsWu *wu)
{
    if (!wu)
        return;
    if (wu->sources)
        wu->free_sources(wu->sources);
    hs_far_field_free(wu->far);
    hs_partition_clear(&wu->partition);
    g_free(wu);
}

double hs_wu_spline_integral(const HsWu *wu)
{
    return wu->integral;
}

void hs_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                  double *values)
{
    g_assert(triangle >= 0 && triangle < wu->space->mesh->n_triangles);
    if (n == 0)
        return;
    g_auto(HsCloud) cloud = {0};
    hs_cloud_reserve(&cloud, (int)n);
    for (size_t q = 0; q < n; q++)
        hs_cloud_push(&cloud, points[q], 0);
    hs_cloud_pad(&cloud);
    wu->backend->wu_values(wu, triangle, n, points, &cloud, values);
}
