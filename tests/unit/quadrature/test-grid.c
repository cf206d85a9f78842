#include <glib.h>
#include <math.h>

#include "quadrature/grid.h"

/* Over the padding too, which must add nothing. */
static void assert_exact(const HsGrid *grid, int u_power, int v_power)
{
    double sum = 0;
    for (int k = 0; k < HS_PADDED(grid->n); k++)
        sum += grid->weights[k] * pow(grid->u[k], u_power) * pow(grid->v[k], v_power);
    g_assert_cmpfloat_with_epsilon(sum * (u_power + 1) * (v_power + 1), 1, 1e-12);
}

static void test_plain(void)
{
    for (int n = 1; n <= HS_GRID_MAX; n++)
        for (int power = 0; power < 2 * n; power++)
            assert_exact(hs_grid(3, n, false), 5, power);
}

static void test_tapered(void)
{
    for (int n = 1; n <= HS_GRID_MAX; n++)
        for (int power = 1; power <= 2 * n; power++)
            assert_exact(hs_grid(n, 3, true), power, 5);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/grid/has-the-degree-of-gauss", test_plain);
    g_test_add_func("/grid/a-radau-grid-gains-a-degree", test_tapered);
    return g_test_run();
}
