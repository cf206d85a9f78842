/* Gradients of splines, and the indicator h^½ ‖∇_Γ v‖ that is made of them. */
#pragma once

#include "mesh/mesh.h"

/* In space, of the homogeneous polynomial with these coefficients, at the coordinates b. */
HsVec3 hs_gradient_at(const HsVec3 corners[3], int degree, const double *coefficients,
                      const double b[3]);

/* A gradient in space at the coordinates b. Only its part along the sphere counts. */
typedef HsVec3 (*HsGradient)(const void *data, const double b[3]);

/* ∫ |∇_Γ v|² over a triangle as it is carried, for a v of about that degree. */
double hs_gradient_square(const HsMesh *mesh, HsTriangleId triangle, int degree,
                          HsGradient gradient, const void *data);
