/* W on the sphere in any degree: the curl form over pairs of triangles, and W u = −V(Δu). */
#include "operator/general/general.h"

/* Multiplies a polynomial of some degree, with plain monomial coefficients, by Σ form[i] b_i. */
static void times_linear(int degree, const double *polynomial, const double form[3], double *sum)
{
    for (int j = 0; j <= degree; j++) {
        for (int k = 0; j + k <= degree; k++) {
            const double c = polynomial[hs_bernstein_index(j, k)];
            sum[hs_bernstein_index(j, k)] += c * form[0];
            sum[hs_bernstein_index(j + 1, k)] += c * form[1];
            sum[hs_bernstein_index(j, k + 1)] += c * form[2];
        }
    }
}

/* The Bernstein coefficients, on one triangle, of 1 in an even degree and of x · axis in an odd
 * one: that times the power of x · x which makes up the degree. */
static void low_harmonic_on(const HsVec3 corners[3], int degree, HsVec3 axis, double *coefficients)
{
    double polynomial[HS_BERNSTEIN_MAX] = {1};
    for (int i = 0; degree % 2 && i < 3; i++)
        polynomial[i] = hs_vec3_dot(corners[i], axis);
    for (int reached = degree % 2; reached < degree; reached += 2) {
        double product[HS_BERNSTEIN_MAX] = {0};
        for (int i = 0; i < 3; i++) {
            double once[HS_BERNSTEIN_MAX] = {0};
            const double gram[3] = {hs_vec3_dot(corners[i], corners[0]),
                                    hs_vec3_dot(corners[i], corners[1]),
                                    hs_vec3_dot(corners[i], corners[2])};
            times_linear(reached, polynomial, gram, once);
            times_linear(reached + 1, once, (const double[]){i == 0, i == 1, i == 2}, product);
        }
        memcpy(polynomial, product, sizeof polynomial);
    }
    double multinomials[HS_BERNSTEIN_MAX];
    hs_bernstein_basis(degree, (const double[]){1, 1, 1}, multinomials);
    for (int a = 0; a < hs_bernstein_count(degree); a++)
        coefficients[a] = polynomial[a] / multinomials[a];
}

static void low_harmonic(const HsSpace *space, HsVec3 axis, double *spline)
{
    for (HsTriangleId t = 0; t < space->mesh->n_triangles; t++) {
        HsVec3 corners[3];
        HsCoefficientId ids[HS_BERNSTEIN_MAX];
        double coefficients[HS_BERNSTEIN_MAX];
        hs_mesh_corners(space->mesh, t, corners);
        hs_space_triangle_ids(space, t, ids);
        low_harmonic_on(corners, space->degree, axis, coefficients);
        for (int a = 0; a < hs_bernstein_count(space->degree); a++)
            spline[ids[a]] = coefficients[a];
    }
}

/* Set so that a relative error of 1e-7 can be reached. */
static bool assemble(HsOperator *op, const HsProgress *progress, GError **error)
{
    const HsSphereScheme scheme = {.leaf_size = 64,
                                   .admissibility = {1.3, 1.5},
                                   .order = op->space->degree == 2 ? 10 : 12,
                                   .rule = hs_rule(op->space->degree + 9),
                                   .fill_near = hs_general_fill_near,
                                   .low_harmonic = low_harmonic};
    return hs_sphere_assemble(op, &scheme, progress, error);
}

/* The near field grows with the coefficients of a triangle. */
static HsOperatorCosts costs(int degree)
{
    return (HsOperatorCosts){.coefficients = "coefficients",
                             .fast_bytes = 4e3 + 600 * degree * degree,
                             .dense_bytes = 16,
                             .max_dense = 150 * degree * degree,
                             .tolerance = 1e-10,
                             .calls_lapack = true};
}

const HsBackend hs_backend_general = {
    .costs = costs,
    .assemble = assemble,
    .wu_init = hs_general_wu_init,
    .wu_values = hs_general_wu_values,
    .wu_free = hs_general_wu_free,
};
