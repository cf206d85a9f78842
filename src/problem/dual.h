/* The dual problem a(v, z) = J(v), where J(u) is what u adds to the potential at a point. */
#pragma once

#include "problem/problem.h"

/* For the point at `radius` times ρ in a direction, which is off the surface. */
HsProblem *hs_problem_new_dual(const HsProblemSpec *spec, HsVec3 direction, double radius,
                               const HsProgress *progress, GError **error);
