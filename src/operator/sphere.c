#include "operator/sphere.h"

#include "quadrature/functional.h"

#define LEAF_SIZE 8

/* The order rises by one for each so many times more triangles in a cluster. */
#define GROWTH 4

bool hs_sphere_wu_init(HsWu *wu, const double *spline, HsAdmissibility admissibility,
                       HsKernel kernel, int order, const HsProgress *progress, GError **error)
{
    g_autofree double *integrals =
        hs_functional_low_harmonics(wu->space, "Expanding", progress, error);
    g_auto(HsSupports) supports = {0};
    hs_supports_init_triangles(&supports, wu->space->mesh);
    if (!integrals ||
        !hs_partition_init(&wu->partition, &supports, LEAF_SIZE, admissibility, progress, error))
        return false;
    const size_t n = wu->space->n_coefficients;
    wu->integral = hs_dot(n, spline, integrals);
    wu->moment = (HsVec3){hs_dot(n, spline, integrals + n), hs_dot(n, spline, integrals + 2 * n),
                          hs_dot(n, spline, integrals + 3 * n)};
    wu->far = hs_far_field_new(&wu->partition, kernel, order, GROWTH);
    return true;
}
