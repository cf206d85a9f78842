/* Entries of S_1^0 between hats that lie well apart. */
#include "base/simd.h"
#include "operator/linear/simd.h"

/* 32π Σ share × share × k, between a row in each lane and one column. `between` is from the
 * column's vertex to the rows'. */
HS_INLINE HsFloats mean_kernel(const HsHatLeaf *rows, int i, const HsFloats between[3],
                               float column[HS_HAT_POINTS][5])
{
    HsFloats total = {0};
    for (int p = 0; p < HS_HAT_POINTS; p++) {
        const HsFloats x = between[0] + hs_floats_load(rows->offsets[p][0] + i);
        const HsFloats y = between[1] + hs_floats_load(rows->offsets[p][1] + i);
        const HsFloats z = between[2] + hs_floats_load(rows->offsets[p][2] + i);
        const HsFloats length = x * x + y * y + z * z;
        HsFloats sum = {0};
#pragma GCC unroll 9
        for (int q = 0; q < HS_HAT_POINTS; q++) {
            const float *point = column[q];
            const HsFloats twice = hs_floats_twice_rsqrt(length + point[3] + x * point[0] +
                                                         y * point[1] + z * point[2]);
            sum += twice * point[4] * (twice * twice + 1);
        }
        total += sum * hs_floats_load(rows->shares[p] + i);
    }
    return total;
}

void HS_SIMD(hs_hat_block)(const HsHatLeaf *rows, const HsHatLeaf *columns, float *block)
{
    for (int j = 0; j < HS_LINEAR_LEAF; j++) {
        /* For each point −2 offset, |offset|² and its share. */
        float column[HS_HAT_POINTS][5];
        for (int q = 0; q < HS_HAT_POINTS; q++) {
            column[q][3] = 0;
            for (int k = 0; k < 3; k++) {
                const float offset = columns->offsets[q][k][j];
                column[q][k] = -2 * offset;
                column[q][3] += offset * offset;
            }
            column[q][4] = columns->shares[q][j];
        }
        _Alignas(64) float between[3][HS_LINEAR_LEAF];
        _Alignas(64) float means[HS_LINEAR_LEAF];
        for (int k = 0; k < 3; k++) {
#pragma omp simd
            for (int i = 0; i < HS_LINEAR_LEAF; i++)
                between[k][i] = (float)(rows->vertices[k][i] - columns->vertices[k][j]);
        }
        for (int i = 0; i < HS_LINEAR_LEAF; i += HS_FLOAT_LANES) {
            const HsFloats lanes[3] = {hs_floats_load(between[0] + i),
                                       hs_floats_load(between[1] + i),
                                       hs_floats_load(between[2] + i)};
            hs_floats_store(means + i, mean_kernel(rows, i, lanes, column));
        }
        const double scale = -columns->masses[j] / (32 * G_PI);
#pragma omp simd
        for (int i = 0; i < HS_LINEAR_LEAF; i++)
            block[j * HS_LINEAR_LEAF + i] = (float)(means[i] * rows->masses[i] * scale);
    }
}

uint32_t HS_SIMD(hs_hats_within)(const HsHatLeaf *own, int i, const HsHatLeaf *others, double reach,
                                 double slack)
{
    G_STATIC_ASSERT(HS_LINEAR_LEAF == 32);
    const HsVec3 vertex = {own->vertices[0][i], own->vertices[1][i], own->vertices[2][i]};
    const HsLanes radius = hs_lanes_all(own->radii[i]);
    uint32_t bits = 0;
    for (int k = 0; k < HS_LINEAR_LEAF; k += HS_LANES) {
        const Points points = {hs_lanes_load(others->vertices[0] + k),
                               hs_lanes_load(others->vertices[1] + k),
                               hs_lanes_load(others->vertices[2] + k)};
        const HsLanes radii = hs_lanes_load(others->radii + k);
        const HsLanes range =
            reach * hs_lanes_max(radius, radii) + slack * hs_lanes_min(radius, radii);
        bits |= hs_lanes_below(squared_distance(points, vertex), range * range) << k;
    }
    return bits;
}
