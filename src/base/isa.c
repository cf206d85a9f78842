#include "base/isa.h"

const char *const hs_isa_names[] = {"portable", "avx2", "avx512"};
HsIsa hs_isa;

HsIsa hs_isa_best(void)
{
#ifdef HS_WITH_AVX
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return HS_ISA_AVX512;
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        return HS_ISA_AVX2;
#endif
    return HS_ISA_PORTABLE;
}

__attribute__((constructor)) static void choose(void)
{
    hs_isa = hs_isa_best();
    for (HsIsa lesser = HS_ISA_PORTABLE; lesser < hs_isa; lesser++)
        if (g_strcmp0(g_getenv("HYPERSPHERE_KERNELS"), hs_isa_names[lesser]) == 0)
            hs_isa = lesser;
}
