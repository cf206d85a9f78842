#include "quadrature/rule.h"

#include "base/gauss.h"
#include "base/vector.h"

void hs_rule_add(HsRule *rule, double s, double t, double weight)
{
    rule->s[rule->n] = s;
    rule->t[rule->n] = t;
    rule->weights[rule->n++] = weight;
}

void hs_rule_reserve(HsRule *rule, int n)
{
    rule->s = hs_doubles_new((size_t)3 * HS_PADDED(n));
    rule->t = rule->s + HS_PADDED(n);
    rule->weights = rule->t + HS_PADDED(n);
}

/* Radon's seven points, of degree 5. */
static void build_radon(HsRule *rule)
{
    hs_rule_reserve(rule, 7);
    hs_rule_add(rule, 1.0 / 3, 1.0 / 3, 9.0 / 40);
    for (int sign = -1; sign <= 1; sign += 2) {
        const double a = (6 + sign * sqrt(15)) / 21;
        const double weight = (155 + sign * sqrt(15)) / 1200;
        hs_rule_add(rule, a, a, weight);
        hs_rule_add(rule, a, 1 - 2 * a, weight);
        hs_rule_add(rule, 1 - 2 * a, a, weight);
    }
}

/* Gauss points on a square with one side collapsed; its Jacobian costs one degree. */
static void build_collapsed(HsRule *rule, int degree)
{
    const HsGauss *outward = hs_gauss((degree + 3) / 2);
    const HsGauss *across = hs_gauss((degree + 2) / 2);
    hs_rule_reserve(rule, outward->n * across->n);
    for (int i = 0; i < outward->n; i++) {
        const double s = outward->nodes[i];
        for (int j = 0; j < across->n; j++)
            hs_rule_add(rule, s * (1 - across->nodes[j]), s * across->nodes[j],
                        2 * s * outward->weights[i] * across->weights[j]);
    }
}

const HsRule *hs_rule(int degree)
{
    static HsRule rules[HS_RULE_MAX_DEGREE + 1];
    static gsize ready[HS_RULE_MAX_DEGREE + 1];

    g_assert(degree >= 0 && degree <= HS_RULE_MAX_DEGREE);
    if (g_once_init_enter(&ready[degree])) {
        if (degree == 4 || degree == 5)
            build_radon(&rules[degree]);
        else
            build_collapsed(&rules[degree], degree);
        g_once_init_leave(&ready[degree], 1);
    }
    return &rules[degree];
}

void hs_rule_map(const HsRule *rule, const HsVec3 corners[3], HsVec3 *points, double *weights,
                 double (*b)[3])
{
    static const HsVec3 own[3] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    hs_rule_carry[hs_isa](rule, corners, own, points, weights, b);
}
