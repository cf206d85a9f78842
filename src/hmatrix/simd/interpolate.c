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

/* The Lagrange polynomials along each axis, at a vector of points. */
typedef struct {
    HsLanes u[HS_MAX_ORDER], v[HS_MAX_ORDER], w[HS_MAX_ORDER];
} Basis;

typedef struct {
    const HsChebyshev *u, *v, *w;
} Sets;

static Sets sets_of(HsOrders orders)
{
    return (Sets){hs_chebyshev(HS_CHEBYSHEV_ZEROS, orders.u),
                  hs_chebyshev(HS_CHEBYSHEV_ZEROS, orders.v),
                  hs_chebyshev(HS_CHEBYSHEV_ZEROS, orders.w)};
}

HS_INLINE void chart_basis(const HsChart *chart, const Sets *sets, Points points, Basis *basis)
{
    const HsLanes height = points_dot(points, chart->w);
    const HsLanes stretch = chart->is_box ? hs_lanes_all(1) : 2 / (1 + height);
    const HsLanes a = points_dot(points, chart->u) * stretch - chart->centre[0];
    const HsLanes b = points_dot(points, chart->v) * stretch - chart->centre[1];
    lagrange(sets->u, a * (1 / chart->half[0]), basis->u);
    lagrange(sets->v, b * (1 / chart->half[1]), basis->v);
    basis->w[0] = hs_lanes_all(1);
    if (sets->w->n > 1)
        lagrange(sets->w, (height - chart->centre[2]) * (1 / chart->half[2]), basis->w);
}

HS_INLINE void add_moments(HsOrders orders, int count, const Basis *bases, const double *weights,
                           double *moments)
{
    for (int l = 0; l < orders.w; l++) {
        for (int i = 0; i < orders.u; i++) {
            HsLanes factors[BATCH];
            for (int k = 0; k < count; k++)
                factors[k] =
                    bases[k].u[i] * (bases[k].w[l] * hs_lanes_load(weights + k * HS_LANES));
            for (int j = 0; j < orders.v; j++) {
                HsLanes sum = {0};
                for (int k = 0; k < count; k++)
                    sum += factors[k] * bases[k].v[j];
                *moments++ += hs_lanes_sum(sum);
            }
        }
    }
}

void HS_SIMD(hs_chart_anterpolate)(const HsChart *chart, HsOrders orders, int rows,
                                   const HsCloud *points, double *moments)
{
    const Sets sets = sets_of(orders);
    const size_t stride = HS_PADDED(hs_orders_count(orders));
    for (int first = 0; first < points->n; first += BATCH * HS_LANES) {
        const int count = MIN(BATCH, (points->n - first) / HS_LANES);
        Basis bases[BATCH];
        for (int k = 0; k < count; k++)
            chart_basis(chart, &sets, points_load(points, first + k * HS_LANES), &bases[k]);
        for (int row = 0; row < rows; row++)
            add_moments(orders, count, bases, points->w + row * points->n + first,
                        moments + row * stride);
    }
}

HS_INLINE HsLanes interpolant(const Sets *sets, const Basis *basis, const double *nodal)
{
    HsLanes total = {0};
    for (int l = 0; l < sets->w->n; l++) {
        HsLanes layer = {0};
        for (int i = 0; i < sets->u->n; i++) {
            HsLanes sum = {0};
            for (int j = 0; j < sets->v->n; j++)
                sum += *nodal++ * basis->v[j];
            layer += sum * basis->u[i];
        }
        total += layer * basis->w[l];
    }
    return total;
}

void HS_SIMD(hs_chart_interpolate)(const HsChart *chart, HsOrders orders, int rows,
                                   const double *nodal, const HsCloud *points, double *field)
{
    const Sets sets = sets_of(orders);
    const size_t stride = HS_PADDED(hs_orders_count(orders));
    for (int k = 0; k < points->n; k += HS_LANES) {
        Basis basis;
        chart_basis(chart, &sets, points_load(points, k), &basis);
        for (int row = 0; row < rows; row++)
            hs_lanes_add_to(field + row * points->n + k,
                            interpolant(&sets, &basis, nodal + row * stride));
    }
}
