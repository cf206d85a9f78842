#include "operator/general/simd.h"
#include "quadrature/product.h"
#include "quadrature/simd/lanes.h"

#define MAX_VECTORS (HS_PADDED(HS_PRODUCT_MAX_NODES) / HS_LANES)

/* Vector by vector: x, y, z, and then each monomial times the weight. */
typedef struct {
    int n_nodes;
    HsLanes values[MAX_VECTORS * (3 + HS_BERNSTEIN_MAX)];
} Sample;

HS_INLINE void sample_monomials(int degree, const HsPanelRule *rule, HsVec3 origin, Sample *sample)
{
    const HsPanel panel = *rule->panel;
    const HsGrid grid = *rule->grid;
    sample->n_nodes = grid.n;
    HsLanes *out = sample->values;
    for (int first = 0; first < grid.n; first += HS_LANES) {
        const Nodes nodes = map_nodes(&panel, &grid, first, origin);
        *out++ = nodes.offset.x;
        *out++ = nodes.offset.y;
        *out++ = nodes.offset.z;
        UNROLL
        for (int a = 0; a < hs_bernstein_count(degree); a++)
            out[a] = hs_lanes_all(0);
        add_monomials(degree, nodes.weight * power(nodes.lift, degree + 3), nodes.b, out);
        out += hs_bernstein_count(degree);
    }
}

/* Lane i of the result is the sum of terms[i]. */
HS_INLINE HsLanes sum_each(HsLanes terms[HS_LANES])
{
#if HS_LANES == 8
#define EVEN 0, 2, 4, 6, 8, 10, 12, 14
#define ODD 1, 3, 5, 7, 9, 11, 13, 15
#elif HS_LANES == 4
#define EVEN 0, 2, 4, 6
#define ODD 1, 3, 5, 7
#else
#define EVEN 0, 2
#define ODD 1, 3
#endif
    UNROLL
    for (int n = HS_LANES / 2; n > 0; n /= 2) {
        UNROLL
        for (int i = 0; i < n; i++)
            terms[i] = __builtin_shufflevector(terms[2 * i], terms[2 * i + 1], EVEN) +
                       __builtin_shufflevector(terms[2 * i], terms[2 * i + 1], ODD);
    }
    return terms[0];
}

/* row[b] = Σ_y monomial_b(y) / |x − y| */
HS_INLINE void integrate_row(int n, HsVec3 x, const Sample *inner, HsLanes *row)
{
    const int n_vectors = (inner->n_nodes + HS_LANES - 1) / HS_LANES;
    HsLanes kernel[MAX_VECTORS];
    for (int i = 0; i < n_vectors; i++) {
        const HsLanes *y = &inner->values[i * (3 + n)];
        kernel[i] = inverse_distance((Points){y[0], y[1], y[2]}, x);
    }
    UNROLL
    for (int first = 0; first < n; first += HS_LANES) {
        HsLanes terms[HS_LANES];
        UNROLL
        for (int b = 0; b < HS_LANES; b++)
            terms[b] = hs_lanes_all(0);
        for (int i = 0; i < n_vectors; i++) {
            UNROLL
            for (int b = 0; b < HS_LANES; b++)
                if (first + b < n)
                    terms[b] += kernel[i] * inner->values[i * (3 + n) + 3 + first + b];
        }
        *row++ = sum_each(terms);
    }
}

HS_INLINE void add_block_of_degree(int degree, HsMonomialSum *sum, const HsPanelRule *x,
                                   const HsPanelRule *y)
{
    const int n = hs_bernstein_count(degree), width = (n + HS_LANES - 1) / HS_LANES;

    /* The vectors run over the larger rule. */
    const bool swapped = x->grid->n > y->grid->n;
    Sample samples[2];
    for (int side = 0; side < 2; side++)
        sample_monomials(degree, side == swapped ? x : y, sum->origin, &samples[side]);

    for (int first = 0; first < samples[0].n_nodes; first += HS_LANES) {
        const HsLanes *outer = &samples[0].values[first / HS_LANES * (3 + n)];
        const int count = MIN(HS_LANES, samples[0].n_nodes - first);
        HsLanes rows[HS_LANES][HS_PADDED(HS_BERNSTEIN_MAX) / HS_LANES];
        for (int i = 0; i < count; i++)
            integrate_row(n, (HsVec3){outer[0][i], outer[1][i], outer[2][i]}, &samples[1], rows[i]);
        for (int a = 0; a < n; a++) {
            double *line = sum->parts[swapped].rows[a];
            HsLanes total[HS_PADDED(HS_BERNSTEIN_MAX) / HS_LANES];
            UNROLL
            for (int k = 0; k < width; k++)
                total[k] = hs_lanes_load(&line[k * HS_LANES]);
            for (int i = 0; i < count; i++) {
                UNROLL
                for (int k = 0; k < width; k++)
                    total[k] += outer[3 + a][i] * rows[i][k];
            }
            UNROLL
            for (int k = 0; k < width; k++)
                hs_lanes_store(&line[k * HS_LANES], total[k]);
        }
    }
}

void HS_SIMD(hs_monomial_sum_add)(HsMonomialSum *sum, const HsPanelRule *x, const HsPanelRule *y)
{
    WITH_DEGREE(sum->degree, add_block_of_degree(DEGREE, sum, x, y))
}
