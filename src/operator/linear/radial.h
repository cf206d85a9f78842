/* The kernels that reduce W on S_1^0 to integrals along edges.
 *
 * On each triangle such a spline has (Δ + 2) u = 0, so (Δ + 2) u is just the line density J of the
 * jumps of its normal derivative. Dividing W's symbol by that of Δ + 2, once or twice, gives
 *
 *     4π W u(x)  = Σ_e J_e ∫_e (H(r) − 1/r)        + 2 x · ∫ u y,
 *     4π ⟨Wu, v⟩ = Σ_e Σ_f J_e(u) J_f(v) ∫_e ∫_f G(r) + 2 ∫ u y · ∫ v y,
 *
 * where r = |x − y|, and with s = r/2 and t = x · y
 *
 *     H = (4/3) (2s − s² + t log(1 + s)),
 *     G = (24 t Li₂(−s) − (12 + 22 t) log(1 + s) + 4s − 2s²) / 27.
 *
 * The last terms are the harmonics of degree 1, which have no jumps. */
#pragma once

#define HS_RADIAL_MAX_TERMS 20

/* r Σ c[k] r^k */
typedef struct {
    int n_terms;
    double c[HS_RADIAL_MAX_TERMS];
} HsRadial;

typedef enum {
    HS_RADIAL_G,        /* to 1e-10, since the sum over edges cancels */
    HS_RADIAL_G_COARSE, /* to 1e-6 */
    HS_RADIAL_H,        /* to 1e-9 */
    HS_RADIAL_H_COARSE, /* to 1e-6 */
    HS_N_RADIALS,
} HsRadialKind;

/* The shortest polynomial that holds for r up to `reach`. Static, and safe to share. */
const HsRadial *hs_radial(HsRadialKind kind, double reach);
