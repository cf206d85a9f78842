#include "quadrature/grid.h"

#include <glib.h>
#include <math.h>

#include "base/gauss.h"
#include "quadrature/rule.h"

/* Radau's rule of n + 1 nodes, without the one at 0. On [−1, 1] they are roots of P_n + P_n+1. */
static void compute_radau(int n, HsGauss *rule)
{
    rule->n = n;
    for (int i = 0; i < n; i++) {
        double x = -cos(G_PI * (i + 1.25) / (n + 1));
        double below = 1;
        /* Newton's method; from this start it has converged after five steps. */
        for (int step = 0; step < 7; step++) {
            double value = x;
            below = 1;
            for (int k = 2; k <= n + 1; k++) {
                const double next = ((2 * k - 1) * x * value - (k - 1) * below) / k;
                below = value;
                value = next;
            }
            x -= (1 - x) * (below + value) / ((n + 1) * (below - value));
        }
        rule->nodes[i] = (1 + x) / 2;
        rule->weights[i] = (1 - x) / (2 * (n + 1) * (n + 1) * below * below);
    }
}

static void build(HsGrid *grid, const HsGauss *u, const HsGauss *v)
{
    grid->n = u->n * v->n;
    const int padded = HS_PADDED(grid->n);
    grid->u = g_aligned_alloc(3 * padded, sizeof(double), HS_PAD * sizeof(double));
    grid->v = grid->u + padded;
    grid->weights = grid->v + padded;
    for (int k = 0; k < padded; k++) {
        const int i = k < grid->n ? k / v->n : 0, j = k < grid->n ? k % v->n : 0;
        grid->u[k] = u->nodes[i];
        grid->v[k] = v->nodes[j];
        grid->weights[k] = k < grid->n ? u->weights[i] * v->weights[j] : 0;
    }
}

const HsGrid *hs_grid(int n_u, int n_v, bool radau)
{
    static HsGrid grids[2][HS_GRID_MAX][HS_GRID_MAX];
    static gsize built[2][HS_GRID_MAX][HS_GRID_MAX];

    g_assert(n_u >= 1 && n_u <= HS_GRID_MAX && n_v >= 1 && n_v <= HS_GRID_MAX);
    HsGrid *grid = &grids[radau][n_u - 1][n_v - 1];
    gsize *ready = &built[radau][n_u - 1][n_v - 1];
    if (g_once_init_enter(ready)) {
        HsGauss u = *hs_gauss(n_u);
        if (radau)
            compute_radau(n_u, &u);
        build(grid, &u, hs_gauss(n_v));
        g_once_init_leave(ready, 1);
    }
    return grid;
}

const HsGrid *hs_grid_radon(void)
{
    static double u[HS_PAD], v[HS_PAD], weights[HS_PAD];
    static HsGrid grid = {0, u, v, weights};
    static gsize ready;

    if (g_once_init_enter(&ready)) {
        const HsRule *rule = hs_rule(5);
        grid.n = rule->n;
        for (int k = 0; k < HS_PAD; k++) {
            const int q = k < rule->n ? k : 0;
            u[k] = rule->s[q] + rule->t[q];
            v[k] = rule->t[q] / u[k];
            weights[k] = k < rule->n ? rule->weights[k] / (2 * u[k]) : 0;
        }
        g_once_init_leave(&ready, 1);
    }
    return &grid;
}
