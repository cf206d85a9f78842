/* The most arithmetic that one core can do. */
#pragma once

#include <stdint.h>

#include "base/isa.h"

/* Runs `rounds` of independent multiply-adds, and returns how many operations that was. */
HS_SIMD_DECLARE(double, hs_bench_peak, int64_t rounds);
