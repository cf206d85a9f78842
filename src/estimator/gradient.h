/* The indicator h^½ ‖∇_Γ v‖ that is made of the gradients of splines. */
#pragma once

#include "spline/kinks.h"

/* A gradient in space at the coordinates b. Only its part along the sphere counts. */
typedef HsVec3 (*HsGradient)(const void *data, const double b[3]);

/* ∫ |∇_Γ v|² over a triangle as it is carried, for a v of about that degree. */
double hs_gradient_square(const HsMesh *mesh, HsTriangleId triangle, int degree,
                          HsGradient gradient, const void *data);
