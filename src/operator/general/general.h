/* The parts of the backend for any degree. */
#pragma once

#include "operator/sphere.h"

void hs_general_fill_near(HsOperator *op, const HsProgress *progress);

bool hs_general_wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error);
void hs_general_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                          HsCloud *cloud, double *values);
void hs_general_wu_free(void *sources);
