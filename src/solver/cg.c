#include "solver/cg.h"

#include <math.h>

#include "base/vector.h"
#include "hypersphere/error.h"

#define MAX_ITERATIONS 500

bool hs_cg_solve(size_t n, HsLinearMap a, HsLinearMap m, const double *b, HsCgTolerance tolerance,
                 double *x, int *iterations, double *energy, const HsProgress *progress,
                 GError **error)
{
    g_autofree double *r = g_memdup2(b, sizeof(double) * n);
    g_autofree double *p = g_new0(double, n);
    g_autofree double *z = g_new0(double, n);
    double *ap = z; /* the two are never needed together */
    if (hs_dot(n, x, x) > 0) {
        a.apply(a.data, x, ap, progress);
        hs_add_scaled(n, -1, ap, r);
    }

    /* ρ = r·M r is close to the squared error. */
    double largest_rho = 0;
    double last_rho = INFINITY;
    double wanted = tolerance.loosest;
    for (*iterations = 0; *iterations < MAX_ITERATIONS; ++*iterations) {
        m.apply(m.data, r, z, progress);
        if (!hs_progress_check(progress, error))
            return false;
        const double rho = hs_dot(n, r, z);
        *energy = hs_dot(n, b, x) + hs_dot(n, r, x);
        if (fabs(rho) <= wanted * wanted * (fabs(*energy) + rho) && wanted == tolerance.loosest)
            wanted = tolerance.of(tolerance.data, x, *energy);
        const double goal = wanted * wanted * (fabs(*energy) + rho);
        if (fabs(rho) <= goal)
            return true;
        if (!(rho > 0))
            break;
        largest_rho = fmax(largest_rho, rho);
        hs_progress_update(progress, "Solving", log(largest_rho / rho) / log(largest_rho / goal));

        const double beta = rho / last_rho;
        for (size_t i = 0; i < n; i++)
            p[i] = z[i] + beta * p[i];
        last_rho = rho;
        a.apply(a.data, p, ap, progress);
        const double alpha = rho / hs_dot(n, p, ap);
        hs_add_scaled(n, alpha, p, x);
        hs_add_scaled(n, -alpha, ap, r);
    }
    g_set_error(error, HS_ERROR, HS_ERROR_NUMERIC,
                "Conjugate gradients did not converge in %d iterations; try the dense method",
                *iterations);
    return false;
}
