/* What the tests of problems share. */
#pragma once

#include <hypersphere/error.h>
#include <string.h>

#include "mesh/triangle.h"
#include "problem/gallery.h"
#include "problem/problem.h"
#include "quadrature/rule.h"
#include "support/meshes.h"

static inline HsProblem *problem_of(const HsProblemSpec *spec)
{
    g_autoptr(GError) error = NULL;
    HsProblem *problem = hs_problem_new(spec, NULL, &error);
    g_assert_no_error(error);
    return problem;
}

static inline HsProblem *example_problem(const char *name)
{
    g_auto(HsProblemSpec) spec = {0};
    g_assert_true(hs_gallery_load(name, &spec, NULL));
    return problem_of(&spec);
}

/* Borrows the strings, so it is not to be cleared. */
static inline HsProblemSpec formula_spec(HsDataKind kind, const char *formula, const char *exact)
{
    return (HsProblemSpec){.kind = HS_PROBLEM_FORMULA,
                           .data_kind = kind,
                           .formula = (char *)formula,
                           .exact = (char *)exact,
                           .omega = 1};
}

static inline HsProblem *formula_problem(HsDataKind kind, const char *formula, const char *exact)
{
    const HsProblemSpec spec = formula_spec(kind, formula, exact);
    return problem_of(&spec);
}

static inline void assert_mentions(const GError *error, const char *words)
{
    g_assert_nonnull(error);
    if (!strstr(error->message, words))
        g_error("\"%s\" does not mention \"%s\"", error->message, words);
}

static inline void assert_refused(const HsProblemSpec *spec, int code, const char *words)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_problem_new(spec, NULL, &error));
    g_assert_error(error, HS_ERROR, code);
    assert_mentions(error, words);
}

static inline double rhs_at(const HsProblem *problem, HsVec3 x)
{
    double value;
    hs_problem_rhs(problem, 1, &x, &value);
    return value;
}

static inline double exact_at(const HsProblem *problem, HsVec3 x)
{
    double value;
    hs_problem_exact(problem, 1, &x, &value);
    return value;
}

/* The largest difference of two right-hand sides at random points. */
static inline double rhs_distance(const HsProblem *a, const HsProblem *b)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    double worst = 0;
    for (int i = 0; i < 2000; i++) {
        const HsVec3 x = hs_test_random_point(rand);
        const double difference = fabs(rhs_at(a, x) - rhs_at(b, x));
        g_assert_true(isfinite(difference));
        worst = fmax(worst, difference);
    }
    return worst;
}

/* Over the sphere. */
typedef struct {
    double f, absolute_f, fz, fu;
    int n_pieces;
} Integrals;

static inline void add_piece(const HsProblem *problem, const HsVec3 c[3], int depth,
                             Integrals *sums)
{
    HsVec3 centre;
    const double radius = hs_triangle_cap(c, &centre);
    if (hs_problem_needs_split(problem, centre, radius, depth, 1)) {
        const HsVec3 m[3] = {hs_vec3_midpoint(c[1], c[2]), hs_vec3_midpoint(c[2], c[0]),
                             hs_vec3_midpoint(c[0], c[1])};
        add_piece(problem, m, depth + 1, sums);
        for (int i = 0; i < 3; i++)
            add_piece(problem, (HsVec3[]){c[i], m[(i + 2) % 3], m[(i + 1) % 3]}, depth + 1, sums);
        return;
    }
    const HsRule *rule = hs_rule(9);
    HsVec3 points[64];
    double weights[64], f[64], u[64] = {0};
    hs_rule_map(rule, c, points, weights, NULL);
    hs_problem_rhs(problem, rule->n, points, f);
    if (hs_problem_has_exact(problem))
        hs_problem_exact(problem, rule->n, points, u);
    for (int i = 0; i < rule->n; i++) {
        sums->f += weights[i] * f[i];
        sums->absolute_f += weights[i] * fabs(f[i]);
        sums->fz += weights[i] * f[i] * points[i].z;
        sums->fu += weights[i] * f[i] * u[i];
    }
    sums->n_pieces++;
}

/* With a rule of degree 9, on a coarse mesh cut where the problem asks for it. */
static inline Integrals integrate(const HsProblem *problem)
{
    g_autoptr(HsMesh) mesh = hs_test_mesh_irregular(12, 3);
    Integrals sums = {0};
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        HsVec3 corners[3];
        hs_mesh_corners(mesh, t, corners);
        add_piece(problem, corners, 0, &sums);
    }
    return sums;
}
