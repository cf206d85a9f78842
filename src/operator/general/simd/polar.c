/* Polar coordinates about x.
 *
 * For Y = x + t W with W = start + s step, |x − y| = t |x × W| / (|Y| cos(θ/2)), where θ is the
 * angle from x to y. As |x × W|² = |x × step|² ((s − foot)² + distance²), the substitution
 * s = foot + distance sinh τ leaves nothing singular. */
#include "base/gauss.h"
#include "operator/general/simd.h"
#include "quadrature/simd/lanes.h"

typedef struct {
    double foot, distance;
    double range, middle; /* of τ, and e^τ there */
    double speed;         /* |x × step| */
    double det;           /* of x and the ends of the chord */
    const HsGauss *gauss;
} Sweep;

/* e^τ, given sinh τ. */
static double growth_at(double sinh_value)
{
    const double larger = fabs(sinh_value) + sqrt(1 + sinh_value * sinh_value);
    return sinh_value < 0 ? 1 / larger : larger;
}

static Sweep plan_sweep(const HsFan *fan, int degree)
{
    const HsVec3 start = hs_vec3_cross(fan->x, fan->start), step = hs_vec3_cross(fan->x, fan->step);
    const double square = hs_vec3_dot(step, step);
    Sweep sweep;
    sweep.speed = sqrt(square);
    sweep.det = -hs_vec3_dot(fan->start, step);
    sweep.foot = -hs_vec3_dot(start, step) / square;
    sweep.distance = MAX(fabs(sweep.det) / square, 1e-16);
    const double first = growth_at(-sweep.foot / sweep.distance),
                 last = growth_at((1 - sweep.foot) / sweep.distance);
    sweep.range = log(last / first);
    sweep.middle = sqrt(first * last);

    /* Gauss's rule of n points integrates e^(kτ) to about exp(−4 n² / (k range)). Over a
     * short range τ is like s, and the degree counts instead. */
    const double full = degree + fan->bend;
    const double n =
        1.5 + 0.5 * sqrt((degree + fan->bend / 2) * sweep.range * fan->decay + full * full);
    sweep.gauss = hs_gauss(MIN(((int)n / HS_LANES + 1) * HS_LANES, HS_GAUSS_MAX));
    return sweep;
}

/* For |τ| < 40: the Taylor series at τ/128, squared seven times. */
HS_INLINE HsLanes exponential(HsLanes tau)
{
    HsLanes value = hs_lanes_all(1);
    UNROLL
    for (int k = 11; k > 0; k--)
        value = 1 + value * (tau * (1.0 / (128 * k)));
    UNROLL
    for (int k = 0; k < 7; k++)
        value *= value;
    return value;
}

/* From x to the chord. */
typedef struct {
    Points b;
    HsLanes rise, square; /* x · W and W · W */
} Rays;

HS_INLINE Rays cast_rays(const HsFan *fan, const Sweep *sweep, int first)
{
    const HsLanes growth =
        sweep->middle *
        exponential(sweep->range * (hs_lanes_load(&sweep->gauss->nodes[first]) - 0.5));
    const HsLanes s = sweep->foot + sweep->distance / 2 * (growth - 1 / growth);
    const Points w = along_line(fan->start, s, fan->step);
    return (Rays){along_line(fan->b_start, s, fan->b_step), points_dot(w, fan->x),
                  squared_distance(w, (HsVec3){0, 0, 0})};
}

/* cos(θ/2) times the density's polynomial at Y, over |Y|^exponent. */
HS_INLINE HsLanes along_rays(int degree, int exponent, const HsDensity *density, const HsFan *fan,
                             const Rays *rays, double t)
{
    const HsLanes height = 1 + t * rays->rise;
    const HsLanes lift = inverse_root(height + t * (rays->rise + t * rays->square));
    const HsLanes half = 0.5 + 0.5 * height * lift;
    return half * inverse_root(half) * power(lift, exponent) *
           evaluate(degree, density->monomials, along_lines(fan->b_x, hs_lanes_all(t), rays->b));
}

HS_INLINE double arc_of_degree(int degree, const HsDensity *density, const HsFan *fan)
{
    const Sweep sweep = plan_sweep(fan, degree);
    HsLanes total = hs_lanes_all(0);
    for (int i = 0; i < sweep.gauss->n; i += HS_LANES) {
        const Rays rays = cast_rays(fan, &sweep, i);
        total += hs_lanes_load(&sweep.gauss->weights[i]) *
                 along_rays(degree, degree + 1, density, fan, &rays, 1);
    }
    const double span = hs_vec3_norm(hs_vec3_cross(hs_vec3_add(fan->x, fan->start), fan->step));
    return hs_lanes_sum(total) * sweep.range * span / sweep.speed;
}

HS_INLINE double fan_of_degree(int degree, const HsDensity *density, const HsFan *fan)
{
    const Sweep sweep = plan_sweep(fan, degree);
    const HsGauss *radial = hs_gauss((int)((degree + fan->bend + 1) / 2) + 1);
    HsLanes total = hs_lanes_all(0);
    for (int i = 0; i < sweep.gauss->n; i += HS_LANES) {
        const Rays rays = cast_rays(fan, &sweep, i);
        HsLanes ray = hs_lanes_all(0);
        for (int k = 0; k < radial->n; k++)
            ray += radial->weights[k] *
                   along_rays(degree, degree + 2, density, fan, &rays, radial->nodes[k]);
        total += hs_lanes_load(&sweep.gauss->weights[i]) * ray;
    }
    return hs_lanes_sum(total) * sweep.range * sweep.det / sweep.speed;
}

double HS_SIMD(hs_arc_potential)(const HsDensity *density, const HsFan *fan)
{
    double value = 0;
    WITH_DEGREE(density->degree, value = arc_of_degree(DEGREE, density, fan))
    return value;
}

double HS_SIMD(hs_fan_potential)(const HsDensity *density, const HsFan *fan)
{
    double value = 0;
    WITH_DEGREE(density->degree, value = fan_of_degree(DEGREE, density, fan))
    return value;
}
