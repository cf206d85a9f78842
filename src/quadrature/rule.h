/* Rules for smooth integrands on a triangle. */
#pragma once

#include "base/isa.h"
#include "base/vec3.h"

#define HS_RULE_MAX_DEGREE 47

/* On the flat triangle: the coordinates (1 − s − t, s, t), and weights that sum to 1. Padded. */
typedef struct {
    int n;
    double *s, *t, *weights;
} HsRule;

/* A rule with positive weights that is exact to `degree`. Static, and safe to share. */
const HsRule *hs_rule(int degree);

/* Builds a rule, all zero at first: room for n nodes, then each of them. */
void hs_rule_reserve(HsRule *rule, int n);
void hs_rule_add(HsRule *rule, double s, double t, double weight);

/* Carries a rule to a spherical triangle by central projection: rule->n unit vectors, their
 * weights in area, and in the nullable `b` their spherical coordinates. */
void hs_rule_map(const HsRule *rule, const HsVec3 corners[3], HsVec3 *points, double *weights,
                 double (*b)[3]);

/* The same, with coordinates in a larger triangle, in which the corners have those of `inner`. */
HS_SIMD_DECLARE(void, hs_rule_carry, const HsRule *rule, const HsVec3 corners[3],
                const HsVec3 inner[3], HsVec3 *points, double *weights, double (*b)[3]);
