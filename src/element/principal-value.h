/* What an element adds to the flux of its own layer at a point inside it. */
#pragma once

#include "element/simd.h"

/* Returns the point at (s, t), and sets ∂Y/∂s, ∂Y/∂t and the unit normal there. */
HsVec3 hs_element_frame(const HsElement *element, double s, double t, HsVec3 tangents[2],
                        HsVec3 *normal);

/* 4π times that part of W u, or of K' p, at (s, t), to about e^−decay. Sets the point and its
 * normal. */
double hs_principal_value(const HsElement *element, const HsElementDensity *density, double s,
                          double t, double decay, HsVec3 *point, HsVec3 *normal);
