#include "hypersphere/system.h"

#include "adapt/step.h"
#include "api/monitor.h"
#include "base/threads.h"
#include "solver/subspace.h"

struct HsProduct {
    HsSystem *system;
    int threads;
    GMutex lock;
};

double *hs_step_coefficients(const HsStep *step, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    return hs_subspace_unknowns(hs_step_space(step), hs_step_solution(step), &progress, error);
}

double *hs_step_load(const HsStep *step, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    hs_threads_use(hs_step_settings(step)->threads);
    g_autofree double *whole = hs_step_integrate_load(step, &progress, error);
    if (!whole)
        return NULL;
    double *load = g_new(double, hs_step_dofs(step));
    hs_subspace_restrict(hs_step_space(step), whole, load);
    return load;
}

static HsSystem *system_of(const HsStep *step, HsMethod method, const HsProgress *progress,
                           GError **error)
{
    hs_threads_use(hs_step_settings(step)->threads);
    return hs_system_new(hs_step_space(step),
                         hs_problem_spec_omega(&hs_step_settings(step)->problem), method, 0,
                         progress, error);
}

double *hs_step_matrix(const HsStep *step, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    g_autoptr(HsSystem) system = system_of(step, HS_METHOD_DENSE, &progress, error);
    return system ? hs_system_matrix(system, &progress, error) : NULL;
}

HsProduct *hs_product_new(const HsStep *step, GCancellable *cancellable, GError **error)
{
    g_return_val_if_fail(step, NULL);
    const HsProgress progress = hs_monitor_progress(cancellable);
    HsSystem *system = system_of(step, hs_step_settings(step)->method, &progress, error);
    if (!system)
        return NULL;
    HsProduct *product = g_new(HsProduct, 1);
    product->system = system;
    product->threads = hs_step_settings(step)->threads;
    g_mutex_init(&product->lock);
    return product;
}

void hs_product_free(HsProduct *product)
{
    if (!product)
        return;
    hs_system_free(product->system);
    g_mutex_clear(&product->lock);
    g_free(product);
}

void hs_product_apply(HsProduct *product, const double *x, double *y)
{
    g_return_if_fail(product && x && y && x != y);
    g_mutex_lock(&product->lock);
    hs_threads_use(product->threads);
    hs_system_apply(product->system, x, y, NULL, NULL);
    g_mutex_unlock(&product->lock);
}
