/* The curl takes a homogeneous polynomial to three of the same degree. So the form comes from one
 * block of the single layer between the monomials of the two triangles. */
#include "operator/general/pairs.h"

#include <string.h>

#include "operator/general/simd.h"
#include "quadrature/product.h"

/* From here down, terms that are smaller by a triangle's size count as much as the others. */
#define STRICT_TOLERANCE 3e-8

static void add_product(void *sum, const HsPanelRule rules[2])
{
    hs_monomial_sum_add[hs_isa](sum, &rules[0], &rules[1]);
}

static void add_sections(void *sum, const HsSections *sections, const HsPanelRule rules[2])
{
    hs_monomial_sum_add_sections[hs_isa](sum, sections, rules);
}

static inline void clear(int n, HsMonomialMatrix *block)
{
    for (int column = 0; column < n; column += HS_PAD)
        for (int a = 0; a < n; a++)
            memset(&block->rows[a][column], 0, HS_PAD * sizeof(double));
}

static void add_transposed(int n, const HsMonomialMatrix *restrict from,
                           HsMonomialMatrix *restrict to)
{
    for (int a = 0; a < n; a++)
        for (int b = 0; b < n; b++)
            to->rows[a][b] += from->rows[b][a];
}

/* Sums the two parts. Returns the factor that makes them (1/4π) ∬. */
static double integrate(const HsPairs *pairs, const HsVec3 corners[2][3], HsMonomialSum *sum)
{
    double dets[2];
    for (int side = 0; side < 2; side++)
        dets[side] = hs_vec3_det(corners[side][0], corners[side][1], corners[side][2]);
    sum->degree = pairs->space->degree;
    sum->origin = corners[dets[1] < dets[0]][0];
    HsFlatPoint flats[2][3];
    for (int side = 0; side < 2; side++) {
        hs_flat_points_of_corners(corners[side], sum->origin, flats[side]);
        clear(hs_bernstein_count(sum->degree), &sum->parts[side]);
    }
    const HsProductRule product = {sum->origin,
                                   sum->degree,
                                   hs_pairs_decay(pairs),
                                   add_product,
                                   sum,
                                   pairs->progress,
                                   .top_is_slight = pairs->tolerance > STRICT_TOLERANCE,
                                   .add_sections = add_sections};
    hs_product_integrate(&product, flats[0], flats[1]);
    return dets[0] * dets[1] / (16 * G_PI);
}

/* From monomials to Bernstein polynomials. */
static void write_block(int degree, double scale, const HsMonomialMatrix *monomials, double *block)
{
    const int n = hs_bernstein_count(degree);
    const double *factors = hs_density_factors(degree);
    for (int a = 0; a < n; a++) {
        const double factor = scale * factors[a];
#pragma omp simd
        for (int b = 0; b < n; b++)
            block[a * n + b] = factor * factors[b] * monomials->rows[a][b];
    }
}

void hs_pairs_curl(const HsPairs *pairs, HsTriangleId s, HsTriangleId t, double *block)
{
    const int degree = pairs->space->degree, n = hs_bernstein_count(degree);
    HsVec3 corners[2][3];
    double turned[2][3][3][3];
    for (int side = 0; side < 2; side++) {
        hs_mesh_corners(pairs->space->mesh, side ? t : s, corners[side]);
        hs_density_turned_gradients(corners[side], turned[side]);
    }
    HsMonomialSum sum;
    const double scale = integrate(pairs, corners, &sum);

    /* The kernel acts on rows: first on those of t, then, transposed, on those of s. */
    HsMonomialMatrix *single = &sum.parts[1], half, flipped, whole;
    add_transposed(n, &sum.parts[0], single);
    clear(n, &whole);
    clear(n, &flipped);
    for (int c = 0; c < 3; c++) {
        clear(n, &half);
        hs_monomial_add_curl[hs_isa](degree, turned[1][c], single, &half);
        for (int a = 0; a < n; a++)
            for (int b = 0; b < n; b++)
                flipped.rows[a][b] = half.rows[b][a];
        hs_monomial_add_curl[hs_isa](degree, turned[0][c], &flipped, &whole);
    }
    write_block(degree, scale, &whole, block);

    /* See hs_product_integrate. */
    for (int a = 0; s == t && a < n; a++)
        for (int b = 0; b < a; b++)
            block[a * n + b] = block[b * n + a] = (block[a * n + b] + block[b * n + a]) / 2;
}
