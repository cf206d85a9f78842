/* The plain reference that the tuned operator is tested against. */
#pragma once

#include "spline/space.h"

/* ⟨W B_i, B_j⟩ on S_d^0 by the curl–curl formula over all pairs of triangles: n_coefficients²
 * values, without the ω term. Free with g_free. */
double *hs_test_reference_matrix(const HsSpace *space);
