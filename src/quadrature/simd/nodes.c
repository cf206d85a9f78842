#include "quadrature/nodes.h"
#include "quadrature/simd/lanes.h"

void HS_SIMD(hs_rule_carry)(const HsRule *rule, const HsVec3 corners[3], const HsVec3 inner[3],
                            HsVec3 *points, double *weights, double (*b)[3])
{
    const double half_det = fabs(hs_vec3_det(corners[0], corners[1], corners[2])) / 2;
    const HsVec3 c0 = corners[0], c1 = corners[1], c2 = corners[2], b0 = inner[0], b1 = inner[1],
                 b2 = inner[2];
    for (int first = 0; first < rule->n; first += HS_LANES) {
        const HsLanes s = hs_lanes_load(rule->s + first), t = hs_lanes_load(rule->t + first),
                      r = 1 - s - t;
        const Points flat = {r * c0.x + s * c1.x + t * c2.x, r * c0.y + s * c1.y + t * c2.y,
                             r * c0.z + s * c1.z + t * c2.z};
        const HsLanes lift = inverse_root(flat.x * flat.x + flat.y * flat.y + flat.z * flat.z);
        double lanes[7][HS_LANES];
        hs_lanes_store(lanes[0], flat.x * lift);
        hs_lanes_store(lanes[1], flat.y * lift);
        hs_lanes_store(lanes[2], flat.z * lift);
        hs_lanes_store(lanes[3],
                       hs_lanes_load(rule->weights + first) * half_det * lift * lift * lift);
        hs_lanes_store(lanes[4], (r * b0.x + s * b1.x + t * b2.x) * lift);
        hs_lanes_store(lanes[5], (r * b0.y + s * b1.y + t * b2.y) * lift);
        hs_lanes_store(lanes[6], (r * b0.z + s * b1.z + t * b2.z) * lift);
        for (int k = 0, q = first; k < HS_LANES && q < rule->n; k++, q++) {
            points[q] = (HsVec3){lanes[0][k], lanes[1][k], lanes[2][k]};
            weights[q] = lanes[3][k];
            if (b) {
                b[q][0] = lanes[4][k];
                b[q][1] = lanes[5][k];
                b[q][2] = lanes[6][k];
            }
        }
    }
}

void HS_SIMD(hs_nodes_add_moments)(const HsNodes *nodes, const double *values, int degree,
                                   double *sums)
{
    const int count = hs_bernstein_count(degree);
    HsLanes totals[HS_BERNSTEIN_MAX];
    for (int a = 0; a < count; a++)
        totals[a] = hs_lanes_all(0);
    for (int first = 0; first < nodes->n; first += HS_LANES) {
        const int left = nodes->n - first;
        const double *b = nodes->b[first];
        const Points at = {hs_lanes_gather(b, 3, left), hs_lanes_gather(b + 1, 3, left),
                           hs_lanes_gather(b + 2, 3, left)};
        const HsLanes weight = hs_lanes_gather(nodes->weights + first, 1, left) *
                               hs_lanes_gather(values + first, 1, left);
        WITH_DEGREE(degree, add_monomials(DEGREE, weight, at, totals))
    }
    const double *factors = hs_density_factors(degree);
    for (int a = 0; a < count; a++)
        sums[a] += factors[a] * hs_lanes_sum(totals[a]);
}
