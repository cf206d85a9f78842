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

#define HS_SIMD_DECLARE(type, name, ...)                                                           \
    type name##_portable(__VA_ARGS__), name##_avx2(__VA_ARGS__), name##_avx512(__VA_ARGS__)

/* The variant of a function declared so: the one being compiled, or else the one to run. */
#if defined(HS_VARIANT)
#define HS_SIMD(name) G_PASTE(name##_, HS_VARIANT)
#elif defined(__x86_64__)
#define HS_SIMD(name)                                                                              \
    (hs_isa == HS_ISA_AVX512 ? name##_avx512                                                       \
     : hs_isa == HS_ISA_AVX2 ? name##_avx2                                                         \
                             : name##_portable)
#else
#define HS_SIMD(name) name##_portable
#endif
