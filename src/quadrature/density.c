#include "quadrature/density.h"

const double *hs_density_factors(int degree)
{
    static double factors[HS_MAX_DEGREE + 1][HS_BERNSTEIN_MAX];
    static gsize ready;
    if (g_once_init_enter(&ready)) {
        for (int d = 0; d <= HS_MAX_DEGREE; d++)
            hs_bernstein_basis(d, (const double[]){1, 1, 1}, factors[d]);
        g_once_init_leave(&ready, 1);
    }
    return factors[degree];
}

void hs_density_gradients(const HsVec3 corners[3], HsVec3 gradients[3])
{
    const double scale = 1 / hs_vec3_det(corners[0], corners[1], corners[2]);
    for (int i = 0; i < 3; i++) {
        const HsVec3 from = corners[(i + 1) % 3], to = corners[(i + 2) % 3];
        gradients[i] = hs_vec3_scale(hs_vec3_cross(from, hs_vec3_sub(to, from)), scale);
    }
}

int hs_lower_monomials(int degree, HsLowerMonomial *lower)
{
    int count = 0;
    for (int sum = 0; sum < degree; sum++)
        for (int k = 0, j = sum; k <= sum; k++, j--)
            lower[count++] =
                (HsLowerMonomial){{hs_bernstein_index(j, k), hs_bernstein_index(j + 1, k),
                                   hs_bernstein_index(j, k + 1)},
                                  {degree - sum, j + 1, k + 1}};
    return count;
}

void hs_density_turned_gradients(const HsVec3 corners[3], double turned[3][3][3])
{
    HsVec3 gradients[3];
    hs_density_gradients(corners, gradients);
    for (int i = 0; i < 3; i++)
        for (int m = 0; m < 3; m++) {
            const HsVec3 vector = hs_vec3_cross(corners[m], gradients[i]);
            turned[0][i][m] = vector.x;
            turned[1][i][m] = vector.y;
            turned[2][i][m] = vector.z;
        }
}

void hs_density_init(HsDensity *density, int degree, const double *coefficients)
{
    const double *factors = hs_density_factors(degree);
    density->degree = degree;
    for (int a = 0; a < hs_bernstein_count(degree); a++)
        density->monomials[a] = factors[a] * coefficients[a];
}

static void derive(int degree, const double *coefficients, const HsVec3 gradients[3],
                   HsVec3 direction, double *derivative)
{
    double rates[3];
    for (int i = 0; i < 3; i++)
        rates[i] = degree * hs_vec3_dot(gradients[i], direction);
    hs_bernstein_step(degree, coefficients, rates, derivative);
}

void hs_density_init_slope(HsDensity *density, int degree, const double *coefficients,
                           const HsVec3 gradients[3], HsVec3 direction)
{
    double slope[HS_BERNSTEIN_MAX];
    derive(degree, coefficients, gradients, direction, slope);
    hs_density_init(density, degree - 1, slope);
}

/* Adds the term times |x|² = Σ b_i b_m (corner i · corner m). */
static void add_raised(HsDensity *sum, const HsDensity *term, const HsVec3 corners[3])
{
    for (int i = 0; i < 3; i++)
        for (int m = i; m < 3; m++) {
            const double factor = i == m ? 1 : 2 * hs_vec3_dot(corners[i], corners[m]);
            const int up_j = (i == 1) + (m == 1), up_k = (i == 2) + (m == 2);
            for (int j = 0; j <= term->degree; j++)
                for (int k = 0; j + k <= term->degree; k++)
                    sum->monomials[hs_bernstein_index(j + up_j, k + up_k)] +=
                        factor * term->monomials[hs_bernstein_index(j, k)];
        }
}

/* |x|² Δp − d (d + 1) p */
void hs_density_init_surface_laplacian(HsDensity *density, int degree, const double *coefficients,
                                       const HsVec3 corners[3])
{
    hs_density_init(density, degree, coefficients);
    for (int a = 0; a < hs_bernstein_count(degree); a++)
        density->monomials[a] *= -degree * (degree + 1);
    if (degree < 2)
        return;

    HsVec3 gradients[3];
    hs_density_gradients(corners, gradients);
    for (int i = 0; i < 3; i++) {
        const HsVec3 axis = {i == 0, i == 1, i == 2};
        double first[HS_BERNSTEIN_MAX];
        HsDensity second = {0};
        derive(degree, coefficients, gradients, axis, first);
        hs_density_init_slope(&second, degree - 1, first, gradients, axis);
        add_raised(density, &second, corners);
    }
}
