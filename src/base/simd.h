/* Vectors of doubles as wide as the instruction set that the including file is compiled for. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "base/cloud.h"

#if defined(__AVX512F__)
#define HS_LANES 8
#elif defined(__AVX2__)
#define HS_LANES 4
#else
#define HS_LANES 2
#endif

#if HS_LANES > 2
#include <immintrin.h>
#endif

#define HS_INLINE static inline __attribute__((always_inline))

typedef double HsLanes __attribute__((vector_size(8 * HS_LANES)));
typedef int64_t HsLaneMask __attribute__((vector_size(8 * HS_LANES)));

HS_INLINE HsLanes hs_lanes_load(const double *from)
{
    HsLanes value;
    memcpy(&value, from, sizeof value);
    return value;
}

HS_INLINE HsLanes hs_lanes_load_floats(const float *from)
{
#if HS_LANES == 8
    return _mm512_cvtps_pd(_mm256_loadu_ps(from));
#elif HS_LANES == 4
    return _mm256_cvtps_pd(_mm_loadu_ps(from));
#else
    return (HsLanes){from[0], from[1]};
#endif
}

/* Up to n > 0 values that lie `stride` apart, and zero in the other lanes. */
HS_INLINE HsLanes hs_lanes_gather(const double *from, int stride, int n)
{
#define LANE(k) ((k) < n ? from[(k)*stride] : 0)
#if HS_LANES == 8
    return (HsLanes){LANE(0), LANE(1), LANE(2), LANE(3), LANE(4), LANE(5), LANE(6), LANE(7)};
#elif HS_LANES == 4
    return (HsLanes){LANE(0), LANE(1), LANE(2), LANE(3)};
#else
    return (HsLanes){LANE(0), LANE(1)};
#endif
#undef LANE
}

HS_INLINE void hs_lanes_store(double *to, HsLanes value)
{
    memcpy(to, &value, sizeof value);
}

HS_INLINE void hs_lanes_add_to(double *to, HsLanes value)
{
    hs_lanes_store(to, hs_lanes_load(to) + value);
}

HS_INLINE HsLanes hs_lanes_all(double value)
{
    return value - (HsLanes){0};
}

HS_INLINE double hs_lanes_sum(HsLanes value)
{
#if HS_LANES == 8
    return _mm512_reduce_add_pd(value);
#elif HS_LANES == 4
    return (value[0] + value[2]) + (value[1] + value[3]);
#else
    return value[0] + value[1];
#endif
}

/* Bit i tells whether a[i] < b[i]. */
HS_INLINE unsigned hs_lanes_below(HsLanes a, HsLanes b)
{
#if HS_LANES == 8
    return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ);
#elif HS_LANES == 4
    return (unsigned)_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_LT_OQ));
#else
    return (a[0] < b[0]) | (a[1] < b[1]) << 1;
#endif
}

HS_INLINE HsLanes hs_lanes_select(HsLaneMask mask, HsLanes yes, HsLanes no)
{
    return (HsLanes)((mask & (HsLaneMask)yes) | (~mask & (HsLaneMask)no));
}

HS_INLINE HsLanes hs_lanes_max(HsLanes a, HsLanes b)
{
#if HS_LANES == 8
    return _mm512_max_pd(a, b);
#else
    return hs_lanes_select(a > b, a, b);
#endif
}

HS_INLINE HsLanes hs_lanes_min(HsLanes a, HsLanes b)
{
#if HS_LANES == 8
    return _mm512_min_pd(a, b);
#else
    return hs_lanes_select(a < b, a, b);
#endif
}

/* 2/√x to 27 bits or more; one Newton step gives the factor 2 for nothing. */
HS_INLINE HsLanes hs_lanes_twice_rsqrt(HsLanes x)
{
#if HS_LANES == 8
    const HsLanes y = _mm512_rsqrt14_pd(x);
    return y * (3 - x * y * y);
#elif HS_LANES == 4
    const HsLanes y = _mm256_cvtps_pd(_mm_rsqrt_ps(_mm256_cvtpd_ps(x)));
    const HsLanes defect = 1 - x * y * y;
    return y * (2 + defect * (1 + 0.75 * defect));
#else
    return 2 / (HsLanes){sqrt(x[0]), sqrt(x[1])};
#endif
}

/* √x to 40 bits or more, for x > 0. */
HS_INLINE HsLanes hs_lanes_sqrt(HsLanes x)
{
#if HS_LANES == 8
    const HsLanes y = _mm512_rsqrt14_pd(x);
    const HsLanes root = x * y;
    const HsLanes defect = 1 - root * y;
    return root + root * defect * (0.5 + 0.375 * defect);
#elif HS_LANES == 4
    return _mm256_sqrt_pd(x);
#else
    return (HsLanes){sqrt(x[0]), sqrt(x[1])};
#endif
}

/* A point in each lane. */
typedef struct {
    HsLanes x, y, z;
} Points;

HS_INLINE Points points_load(const HsCloud *cloud, int i)
{
    return (Points){hs_lanes_load(cloud->x + i), hs_lanes_load(cloud->y + i),
                    hs_lanes_load(cloud->z + i)};
}

HS_INLINE HsLanes points_dot(Points p, HsVec3 a)
{
    return p.x * a.x + p.y * a.y + p.z * a.z;
}

/* Never quite zero, so that its reciprocal root is finite even in single precision. */
HS_INLINE HsLanes squared_distance(Points p, HsVec3 a)
{
    const HsLanes dx = p.x - a.x;
    const HsLanes dy = p.y - a.y;
    const HsLanes dz = p.z - a.z;
    return 1e-36 + dx * dx + dy * dy + dz * dz;
}

/* Single precision, with twice the lanes. */
#define HS_FLOAT_LANES (2 * HS_LANES)

typedef float HsFloats __attribute__((vector_size(8 * HS_LANES)));
typedef int32_t HsFloatBits __attribute__((vector_size(8 * HS_LANES)));

HS_INLINE HsFloats hs_floats_load(const float *from)
{
    HsFloats value;
    memcpy(&value, from, sizeof value);
    return value;
}

HS_INLINE void hs_floats_store(float *to, HsFloats value)
{
    memcpy(to, &value, sizeof value);
}

HS_INLINE HsFloats hs_floats_select(HsFloatBits mask, HsFloats yes, HsFloats no)
{
    return (HsFloats)((mask & (HsFloatBits)yes) | (~mask & (HsFloatBits)no));
}

HS_INLINE HsFloats hs_floats_abs(HsFloats x)
{
    return (HsFloats)((HsFloatBits)x & INT32_MAX);
}

HS_INLINE bool hs_floats_any_below(HsFloats x, float limit)
{
#if HS_LANES == 8
    return _mm512_cmp_ps_mask(x, _mm512_set1_ps(limit), _CMP_LT_OQ);
#elif HS_LANES == 4
    return _mm256_movemask_ps(_mm256_cmp_ps(x, _mm256_set1_ps(limit), _CMP_LT_OQ));
#else
    return (x[0] < limit) | (x[1] < limit) | (x[2] < limit) | (x[3] < limit);
#endif
}

/* 2/√x to nearly full single precision. */
HS_INLINE HsFloats hs_floats_twice_rsqrt(HsFloats x)
{
#if HS_LANES == 8
    const HsFloats y = _mm512_rsqrt14_ps(x);
    return y * (3 - x * y * y);
#elif HS_LANES == 4
    const HsFloats y = _mm256_rsqrt_ps(x);
    return y * (3 - x * y * y);
#else
    return 2 / (HsFloats){sqrtf(x[0]), sqrtf(x[1]), sqrtf(x[2]), sqrtf(x[3])};
#endif
}

/* 1/√x to 14 bits or more. */
HS_INLINE HsFloats hs_floats_rsqrt(HsFloats x)
{
#if HS_LANES == 8
    return _mm512_rsqrt14_ps(x);
#else
    return 0.5F * hs_floats_twice_rsqrt(x);
#endif
}

/* log(a/b) to 1e-5, for positive numbers: the exponents give a power of two, a series the rest. */
HS_INLINE HsFloats hs_floats_log_ratio(HsFloats a, HsFloats b)
{
    const HsFloatBits power = ((HsFloatBits)a - (HsFloatBits)b + (1 << 22)) >> 23;
    const HsFloats scaled = (HsFloats)((HsFloatBits)b + power * (1 << 23));
    const HsFloats s = (a - scaled) / (a + scaled);
    return __builtin_convertvector(power, HsFloats) * (float)M_LN2 +
           s * (2 + s * s * (2.0F / 3 + s * s * 0.4F));
}
