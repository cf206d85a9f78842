/* Tensor Chebyshev interpolation on a chart, and its transpose. */
#include "base/simd.h"
#include "hmatrix/chart.h"

#define BATCH 16 /* vectors */

/* Each Lagrange polynomial is the product of the factors before its node and of those after. */
HS_INLINE void lagrange(const HsChebyshev *set, HsLanes t, HsLanes *values)
{
    HsLanes product = hs_lanes_all(1);
    for (int i = 0; i < set->n; i++) {
        values[i] = product * set->weights[i];
        product *= t - set->nodes[i];
    }
    product = hs_lanes_all(1);
    for (int i = set->n - 1; i >= 0; i--) {
        values[i] *= product;
        product *= t - set->nodes[i];
    }
}

HS_INLINE void chart_basis(const HsChart *chart, const HsChebyshev *set, Points points,
                           HsLanes *along_u, HsLanes *along_v)
{
    const HsLanes stretch = 2 / (1 + points_dot(points, chart->w));
    const HsLanes a = points_dot(points, chart->u) * stretch - chart->centre[0];
    const HsLanes b = points_dot(points, chart->v) * stretch - chart->centre[1];
    lagrange(set, a * (1 / chart->half[0]), along_u);
    lagrange(set, b * (1 / chart->half[1]), along_v);
}

void HS_SIMD(hs_chart_anterpolate)(const HsChart *chart, int order, const HsCloud *points,
                                   double *moments)
{
    const HsChebyshev *set = hs_chebyshev(HS_CHEBYSHEV_ZEROS, order);
    for (int first = 0; first < points->n; first += BATCH * HS_LANES) {
        const int count = MIN(BATCH, (points->n - first) / HS_LANES);
        HsLanes along_u[BATCH][HS_MAX_ORDER];
        HsLanes along_v[BATCH][HS_MAX_ORDER];
        for (int k = 0; k < count; k++) {
            const int at = first + k * HS_LANES;
            chart_basis(chart, set, points_load(points, at), along_u[k], along_v[k]);
            for (int i = 0; i < order; i++)
                along_u[k][i] *= hs_lanes_load(points->w + at);
        }
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                HsLanes sum = {0};
                for (int k = 0; k < count; k++)
                    sum += along_u[k][i] * along_v[k][j];
                moments[i * order + j] += hs_lanes_sum(sum);
            }
        }
    }
}

void HS_SIMD(hs_chart_interpolate)(const HsChart *chart, int order, const double *nodal,
                                   const HsCloud *points, double *field)
{
    const HsChebyshev *set = hs_chebyshev(HS_CHEBYSHEV_ZEROS, order);
    for (int k = 0; k < points->n; k += HS_LANES) {
        HsLanes along_u[HS_MAX_ORDER];
        HsLanes along_v[HS_MAX_ORDER];
        chart_basis(chart, set, points_load(points, k), along_u, along_v);
        HsLanes total = {0};
        for (int i = 0; i < set->n; i++) {
            HsLanes sum = {0};
            for (int j = 0; j < set->n; j++)
                sum += nodal[i * order + j] * along_v[j];
            total += sum * along_u[i];
        }
        hs_lanes_add_to(field + k, total);
    }
}
