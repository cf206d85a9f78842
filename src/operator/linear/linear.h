/* The parts of the backend for S_1^0. */
#pragma once

#include "operator/sphere.h"

void hs_linear_fill_near(HsOperator *op, const HsProgress *progress);
double hs_linear_hat_energy(HsVec3 centre, const HsVec3 ring[6], double omega);

bool hs_linear_wu_init(HsWu *wu, const double *spline, const HsProgress *progress, GError **error);
void hs_linear_wu_values(const HsWu *wu, HsTriangleId triangle, size_t n, const HsVec3 *points,
                         HsCloud *cloud, double *values);
void hs_linear_wu_free(void *sources);
