/* Kernels between clouds of points, in the form that HsKernel takes. They need no data. */
#pragma once

#include "base/cloud.h"
#include "base/isa.h"

/* −k(r) = −(1/r³ + 1/(4r)) / 4π, which is W's between disjoint supports on the sphere. */
HS_SIMD_DECLARE(void, hs_couple_hypersingular, const void *data, const HsCloud *a, const HsCloud *b,
                double *a_field, double *b_field);

/* 1/r */
HS_SIMD_DECLARE(void, hs_couple_coulomb, const void *data, const HsCloud *a, const HsCloud *b,
                double *a_field, double *b_field);

/* 1/√(r² + a_soft + b_soft), which is positive definite. */
HS_SIMD_DECLARE(void, hs_couple_softened, const HsCloud *a, const double *a_soft, const HsCloud *b,
                const double *b_soft, double *a_field, double *b_field);
