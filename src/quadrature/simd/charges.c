#include "quadrature/simd/lanes.h"

HS_INLINE void find_charges_of_degree(int degree, HsCharges *charges, const double *monomials,
                                      const HsPanelRule *rule, HsVec3 origin)
{
    const HsPanel panel = *rule->panel;
    const HsGrid grid = *rule->grid;
    charges->n = grid.n;
    for (int first = 0; first < grid.n; first += HS_LANES) {
        const Nodes nodes = map_nodes(&panel, &grid, first, origin);
        const HsLanes weight = panel.dimension == 2 ? nodes.weight * nodes.lift : nodes.weight;
        hs_lanes_store(&charges->x[first], nodes.offset.x);
        hs_lanes_store(&charges->y[first], nodes.offset.y);
        hs_lanes_store(&charges->z[first], nodes.offset.z);
        hs_lanes_store(&charges->q[first], weight * power(nodes.lift, degree + 2) *
                                               evaluate(degree, monomials, nodes.b));
    }
}

void HS_SIMD(hs_charges_find)(HsCharges *charges, const HsDensity *density, const HsPanelRule *rule,
                              HsVec3 origin)
{
    WITH_DEGREE(density->degree,
                find_charges_of_degree(DEGREE, charges, density->monomials, rule, origin))
}

void HS_SIMD(hs_cloud_add_potential)(const HsCloud *charges, const HsCloud *cloud, double *field)
{
    for (int first = 0; first < cloud->n; first += HS_LANES) {
        const Points points = points_load(cloud, first);
        HsLanes total = {0};
        for (int i = 0; i < charges->n; i++)
            total += charges->w[i] * inverse_distance(points, hs_cloud_point(charges, i));
        hs_lanes_add_to(field + first, total);
    }
}

double HS_SIMD(hs_charges_cubic_potential)(const HsCharges *charges, HsVec3 offset)
{
    HsLanes total = {0};
    for (int i = 0; i < charges->n; i += HS_LANES) {
        const Points y = {hs_lanes_load(&charges->x[i]), hs_lanes_load(&charges->y[i]),
                          hs_lanes_load(&charges->z[i])};
        total += hs_lanes_load(&charges->q[i]) * power(inverse_distance(y, offset), 3);
    }
    return hs_lanes_sum(total);
}

bool HS_SIMD(hs_polygon_find_beyond)(const HsPolygon *polygon, HsVec3 origin, double gap,
                                     const HsCloud *cloud, double *beyond)
{
    const HsLanes zero = {0}, one = hs_lanes_all(1);
    HsVec3 starts[4], sides[4], rulers[4];
    for (int i = 0; i < polygon->n_sides; i++) {
        starts[i] = hs_vec3_sub(polygon->corners[i], origin);
        sides[i] = hs_vec3_sub(polygon->corners[(i + 1) % polygon->n_corners], polygon->corners[i]);
        rulers[i] = hs_vec3_scale(sides[i], 1 / (DBL_MIN + hs_vec3_dot(sides[i], sides[i])));
    }
    HsLanes count = zero;
    for (int first = 0; first < cloud->n; first += HS_LANES) {
        const Points x = points_load(cloud, first);
        HsLanes square = hs_lanes_all(INFINITY);
        for (int i = 0; i < polygon->n_sides; i++) {
            const Points step = {x.x - starts[i].x, x.y - starts[i].y, x.z - starts[i].z};
            const HsLanes s = hs_lanes_min(hs_lanes_max(points_dot(step, rulers[i]), zero), one);
            const Points rest = {step.x - s * sides[i].x, step.y - s * sides[i].y,
                                 step.z - s * sides[i].z};
            square = hs_lanes_min(square, squared_distance(rest, (HsVec3){0, 0, 0}));
        }
        const HsLanes found = hs_lanes_select(square < gap * gap, zero, one);
        hs_lanes_store(beyond + first, found);
        count += found;
    }
    return hs_lanes_sum(count) > 0;
}
