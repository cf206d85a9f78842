#include "peak.h"

#include "base/simd.h"

double HS_SIMD(hs_bench_peak)(int64_t rounds)
{
    enum {
        CHAINS = 12
    };
    HsLanes sums[CHAINS];
    for (int i = 0; i < CHAINS; i++)
        sums[i] = hs_lanes_all(i);
    for (int64_t round = 0; round < rounds; round++) {
#pragma GCC unroll 12
        for (int i = 0; i < CHAINS; i++)
            sums[i] = sums[i] * 0.999 + 0.5;
    }
    double total = 0;
    for (int i = 0; i < CHAINS; i++)
        total += hs_lanes_sum(sums[i]);
    /* The result depends on the sums, or the compiler would drop the loop. */
    return total > 0 ? 2.0 * CHAINS * HS_LANES * (double)rounds : 0;
}
