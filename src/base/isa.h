/* The instruction set of the inner loops. Each file in a folder named simd is compiled once for
 * every set, with HS_VARIANT as its name. The arrays that such loops take are padded to HS_PAD. */
#pragma once

#include <glib.h>

/* A processor that runs one runs those before it. */
typedef enum {
    HS_ISA_PORTABLE,
    HS_ISA_AVX2,
    HS_ISA_AVX512,
} HsIsa;

extern const char *const hs_isa_names[];
HsIsa hs_isa_best(void);

/* The best, or a lesser one that the variable HYPERSPHERE_KERNELS names. */
extern HsIsa hs_isa;

#ifdef HS_WITH_AVX
#define HS_SIMD_VARIANTS(name) name##_portable, name##_avx2, name##_avx512
#else
#define HS_SIMD_VARIANTS(name) name##_portable
#endif

/* Declares a function that is defined as HS_SIMD(name), and called as name[hs_isa]. */
#define HS_SIMD_DECLARE(type, name, ...)                                                           \
    extern __typeof__(type(__VA_ARGS__)) HS_SIMD_VARIANTS(name);                                   \
    G_GNUC_UNUSED static __typeof__(name##_portable) *const name[] = {HS_SIMD_VARIANTS(name)}
#define HS_SIMD(name) G_PASTE(name##_, HS_VARIANT)
