/* Carlson's symmetric elliptic integrals. */
#pragma once

/* R_F(x, y, z) = ½ ∫₀^∞ dt / √((t + x)(t + y)(t + z)), to rounding, for positive arguments. */
double hs_carlson_rf(double x, double y, double z);

/* R_D(x, y, z) = (3/2) ∫₀^∞ dt / ((t + z) √((t + x)(t + y)(t + z))), likewise. */
double hs_carlson_rd(double x, double y, double z);
