/* W on the sphere in S_1^0, by integrals along edges; see radial.h. */
#include "operator/linear/linear.h"

static HsOperatorCosts costs(int degree)
{
    return (HsOperatorCosts){.coefficients = "unknowns",
                             .fast_bytes = 3.1e3,
                             .dense_bytes = 12,
                             .max_dense = 300,
                             .tolerance = 2e-7};
}

static double hat_energy(const HsBody *body, HsVec3 centre, const HsVec3 ring[6], double omega)
{
    return hs_linear_hat_energy(centre, ring, omega);
}

const HsBackend hs_backend_linear = {
    .costs = costs,
    .assemble = hs_linear_assemble,
    .wu_init = hs_linear_wu_init,
    .wu_values = hs_linear_wu_values,
    .hat_energy = hat_energy,
};
