/* Pairs of triangles that one rule on each serves, a pair to a lane. */
#include "operator/general/simd.h"
#include "operator/general/simd/monomials.h"

HS_INLINE Points corner_of(const HsApartPairs *pairs, int corner, int lane)
{
    const double(*axes)[HS_PAD] = pairs->corners[corner];
    return (Points){hs_lanes_load(axes[0] + lane), hs_lanes_load(axes[1] + lane),
                    hs_lanes_load(axes[2] + lane)};
}

/* Returns node k of the other triangles, and sets their weighted monomials there. */
HS_INLINE Points sample_others(int degree, const HsApartPairs *pairs, const Points corners[3],
                               int k, HsLanes *monomials)
{
    const double u = pairs->grid->u[k], v = pairs->grid->v[k], b[3] = {1 - u, u * (1 - v), u * v};
    const Points flat = {b[0] * corners[0].x + b[1] * corners[1].x + b[2] * corners[2].x,
                         b[0] * corners[0].y + b[1] * corners[1].y + b[2] * corners[2].y,
                         b[0] * corners[0].z + b[1] * corners[1].z + b[2] * corners[2].z};
    HsLanes lift;
    const Points node = lift_to_sphere(flat, pairs->origin, &lift);
    double powers[3][HS_MAX_DEGREE + 1] = {{2 * u * pairs->grid->weights[k]}, {1}, {1}};
    UNROLL
    for (int m = 0; m < degree; m++)
        for (int i = 0; i < 3; i++)
            powers[i][m + 1] = powers[i][m] * b[i];
    const HsLanes weight = power(lift, degree + 3);
    for (int m = 0; m <= degree; m++)
        for (int j = 0; j <= m; j++)
            *monomials++ = weight * (powers[0][degree - m] * powers[1][m - j] * powers[2][j]);
    return node;
}

/* The potential of each monomial of the one triangle, at a node of each of the others. */
HS_INLINE void find_potentials(int n, const HsMonomialRule *rule, Points node, HsLanes *potentials)
{
    HsLanes kernel[HS_MAX_TABLED_ORDER * HS_MAX_TABLED_ORDER], sums[HS_BERNSTEIN_MAX];
    for (int i = 0; i < rule->n_nodes; i++)
        kernel[i] = inverse_distance(node, rule->nodes[i]);
    UNROLL
    for (int a = 0; a < n; a++)
        sums[a] = hs_lanes_all(0);
    for (int i = 0; i < rule->n_nodes; i++) {
        UNROLL
        for (int a = 0; a < n; a++)
            sums[a] += kernel[i] * rule->monomials[i * n + a];
    }
    UNROLL
    for (int a = 0; a < n; a++)
        potentials[a] = sums[a];
}

HS_INLINE void integrate_of_degree(int degree, const HsApartPairs *pairs, int lane, HsLanes *single)
{
    const int n = hs_bernstein_count(degree);
    const Points corners[3] = {corner_of(pairs, 0, lane), corner_of(pairs, 1, lane),
                               corner_of(pairs, 2, lane)};
    for (int first = 0; first < pairs->grid->n; first += CHUNK) {
        const int count = MIN(CHUNK, pairs->grid->n - first);
        HsLanes monomials[CHUNK * HS_BERNSTEIN_MAX], potentials[CHUNK * HS_BERNSTEIN_MAX];
        for (int k = 0; k < count; k++)
            find_potentials(n, pairs->rule,
                            sample_others(degree, pairs, corners, first + k, monomials + k * n),
                            potentials + k * n);
        add_outer_products(n, count, potentials, monomials, first == 0, single);
    }
}

/* As curl.c, on both sides at once. `products` holds the dot products of the turned gradients. */
HS_INLINE void add_curls(int n, const HsLowerMonomial *x, const HsLowerMonomial *y,
                         HsLanes products[9][9], const HsLanes *single, double (*blocks)[HS_PAD],
                         int lane)
{
    HsLanes terms[9];
    UNROLL
    for (int m = 0; m < 9; m++)
        terms[m] = single[x->raised[m / 3] * n + y->raised[m % 3]];
    UNROLL
    for (int i = 0; i < 9; i++) {
        HsLanes sum = products[i][0] * terms[0];
        UNROLL
        for (int m = 1; m < 9; m++)
            sum += products[i][m] * terms[m];
        hs_lanes_add_to(blocks[x->raised[i / 3] * n + y->raised[i % 3]] + lane,
                        x->powers[i / 3] * y->powers[i % 3] * sum);
    }
}

void HS_SIMD(hs_apart_pairs_curl)(const HsApartPairs *pairs, double (*blocks)[HS_PAD])
{
    const int n = hs_bernstein_count(pairs->degree);
    HsLowerMonomial lower[HS_BERNSTEIN_MAX];
    const int n_lower = hs_lower_monomials(pairs->degree, lower);
    memset(blocks, 0, sizeof *blocks * n * n);
    for (int lane = 0; lane < HS_PAD; lane += HS_LANES) {
        HsLanes single[HS_BERNSTEIN_MAX * HS_BERNSTEIN_MAX], products[9][9];
        WITH_DEGREE(pairs->degree, integrate_of_degree(DEGREE, pairs, lane, single))
        for (int own = 0; own < 9; own++) {
            UNROLL
            for (int other = 0; other < 9; other++) {
                HsLanes sum = {0};
                for (int c = 0; c < 3; c++)
                    sum += pairs->turned[c][own / 3][own % 3] *
                           hs_lanes_load(pairs->others_turned[9 * c + other] + lane);
                products[own / 3 * 3 + other / 3][own % 3 * 3 + other % 3] = sum;
            }
        }
        for (int x = 0; x < n_lower; x++)
            for (int y = 0; y < n_lower; y++)
                add_curls(n, &lower[x], &lower[y], products, single, blocks, lane);
    }
}
