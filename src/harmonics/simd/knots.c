#include "harmonics/knots.h"

#include "base/simd.h"

#define ORDER HS_KNOTS_ORDER

/* 7! times the eight B-splines that cover [0, 1), by power of t. */
static const double spline_powers[ORDER][ORDER] = {
    {1, 120, 1191, 2416, 1191, 120, 1, 0},  {-7, -392, -1715, 0, 1715, 392, 7, 0},
    {21, 504, 315, -1680, 315, 504, 21, 0}, {-35, -280, 665, 0, -665, 280, 35, 0},
    {35, 0, -315, 560, -315, 0, 35, 0},     {-21, 84, -105, 0, 105, -84, 21, 0},
    {7, -42, 105, -140, 105, -42, 7, 0},    {-1, 7, -21, 35, -35, 21, -7, 1},
};

/* atan2, to rounding. Symmetries bring the angle within π/8, where Gregory's series is short. */
HS_INLINE HsLanes angle_of(HsLanes y, HsLanes x)
{
    const HsLanes height = hs_lanes_max(y, -y), width = hs_lanes_max(x, -x);
    const HsLanes larger = hs_lanes_max(height, width) + 1e-300,
                  smaller = hs_lanes_min(height, width);
    const HsLaneMask turned = smaller > (M_SQRT2 - 1) * larger;
    const HsLanes s = hs_lanes_select(turned, smaller - larger, smaller) /
                      hs_lanes_select(turned, smaller + larger, larger);
    const HsLanes square = s * s, fourth = square * square;
    HsLanes added = {0}, taken = {0};
#pragma GCC unroll 9
    for (int k = 8; k >= 0; k--) {
        added = added * fourth + 1.0 / (4 * k + 1);
        taken = taken * fourth + 1.0 / (4 * k + 3);
    }
    HsLanes angle = s * (added - square * taken);
    angle = hs_lanes_select(turned, angle + M_PI_4, angle);
    angle = hs_lanes_select(height > width, M_PI_2 - angle, angle);
    angle = hs_lanes_select(x < 0, M_PI - angle, angle);
    return hs_lanes_select(y < 0, -angle, angle);
}

/* The blocks of knots around a point in each lane. */
typedef struct {
    double *corners[HS_LANES];
    double down[ORDER][HS_LANES]; /* the weights of the rows */
    double across[HS_LANES];      /* the place between two columns */
} Stencils;

/* A point that is not finite lands on the first knot. */
HS_INLINE void find_stencils(const HsKnots *knots, int n, const HsVec3 *points, Stencils *stencils)
{
    const Points p = {hs_lanes_gather(&points->x, 3, n), hs_lanes_gather(&points->y, 3, n),
                      hs_lanes_gather(&points->z, 3, n)};
    const HsLanes zero = {0}, from_axis = hs_lanes_sqrt(p.x * p.x + p.y * p.y + 1e-200);
    const HsLanes rows = hs_lanes_max(angle_of(from_axis, p.z) * (1 / knots->step), zero);
    const HsLanes columns = hs_lanes_max((angle_of(p.y, p.x) + M_PI) * (1 / knots->step), zero);
    typedef int32_t Indices __attribute__((vector_size(4 * HS_LANES)));
    const Indices row = __builtin_convertvector(rows, Indices),
                  column = __builtin_convertvector(columns, Indices);
    for (int lane = 0; lane < HS_LANES; lane++)
        stencils->corners[lane] =
            knots->values + (size_t)row[lane] * knots->n_columns + column[lane];
    hs_lanes_store(stencils->across, columns - __builtin_convertvector(column, HsLanes));
    const HsLanes t = rows - __builtin_convertvector(row, HsLanes);
#pragma GCC unroll 8
    for (int r = 0; r < ORDER; r++) {
        HsLanes weight = zero;
#pragma GCC unroll 8
        for (int power = ORDER - 1; power >= 0; power--)
            weight = weight * t + spline_powers[power][r];
        hs_lanes_store(stencils->down[r], weight);
    }
}

/* The weights of the columns from `first`. */
HS_INLINE HsLanes weights_across(double t, int first)
{
    HsLanes weights = hs_lanes_load(&spline_powers[ORDER - 1][first]);
#pragma GCC unroll 8
    for (int power = ORDER - 2; power >= 0; power--)
        weights = weights * t + hs_lanes_load(&spline_powers[power][first]);
    return weights;
}

/* The knots are too many for the cache, so they are asked for a vector ahead. */
HS_INLINE void prepare_stencils(const HsKnots *knots, size_t n, const HsVec3 *points,
                                Stencils *stencils)
{
    find_stencils(knots, (int)MIN(HS_LANES, n), points, stencils);
    for (int lane = 0; lane < HS_LANES; lane++) {
        const double *row = stencils->corners[lane];
#pragma GCC unroll 8
        for (int r = 0; r < ORDER; r++, row += knots->n_columns) {
            __builtin_prefetch(row);
            __builtin_prefetch(row + ORDER - 1);
        }
    }
}

void HS_SIMD(hs_knots_add)(const HsKnots *knots, size_t n, const HsVec3 *points, double *values)
{
    Stencils both[2];
    if (n > 0)
        prepare_stencils(knots, n, points, &both[0]);
    for (size_t first = 0, turn = 0; first < n; first += HS_LANES, turn = !turn) {
        const int count = (int)MIN(HS_LANES, n - first);
        if (first + count < n)
            prepare_stencils(knots, n - first - count, points + first + count, &both[!turn]);
        const Stencils *stencils = &both[turn];
        for (int lane = 0; lane < count; lane++) {
            HsLanes sum = {0};
            for (int k = 0; k < ORDER; k += HS_LANES) {
                const double *row = stencils->corners[lane] + k;
                HsLanes columns = {0};
#pragma GCC unroll 8
                for (int r = 0; r < ORDER; r++, row += knots->n_columns)
                    columns += stencils->down[r][lane] * hs_lanes_load(row);
                sum += columns * weights_across(stencils->across[lane], k);
            }
            values[first + lane] += hs_lanes_sum(sum);
        }
    }
}

void HS_SIMD(hs_knots_collect)(HsKnots *knots, size_t n, const HsVec3 *points, const double *masses)
{
    for (size_t first = 0; first < n; first += HS_LANES) {
        const int count = (int)MIN(HS_LANES, n - first);
        Stencils stencils;
        find_stencils(knots, count, points + first, &stencils);
        for (int lane = 0; lane < count; lane++) {
            for (int k = 0; k < ORDER; k += HS_LANES) {
                const HsLanes shares =
                    masses[first + lane] * weights_across(stencils.across[lane], k);
                double *row = stencils.corners[lane] + k;
                for (int r = 0; r < ORDER; r++, row += knots->n_columns)
                    hs_lanes_add_to(row, stencils.down[r][lane] * shares);
            }
        }
    }
}
