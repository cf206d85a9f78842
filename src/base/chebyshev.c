#include "base/chebyshev.h"

#include <glib.h>
#include <math.h>

static void build(HsChebyshev *set, gboolean extrema, int n)
{
    set->n = n;
    set->divisor = n - extrema;
    for (int j = 0; j < n; j++) {
        const double angle = G_PI * (extrema ? j : j + 0.5) / set->divisor;
        const double share = extrema && j % set->divisor == 0 ? 0.5 : 1;
        set->nodes[j] = cos(angle);
        for (int k = 0; k < n; k++)
            set->transform[k][j] = cos(k * angle) * (k % set->divisor ? 2 : 1) * share;
    }
    for (int i = 0; i < n; i++) {
        set->weights[i] = 1;
        for (int j = 0; j < n; j++)
            if (j != i)
                set->weights[i] /= set->nodes[i] - set->nodes[j];
    }
}

const HsChebyshev *hs_chebyshev(HsChebyshevKind kind, int n)
{
    static HsChebyshev sets[2][HS_CHEBYSHEV_MAX + 1];
    static gsize ready[2][HS_CHEBYSHEV_MAX + 1];

    g_assert(n > (kind == HS_CHEBYSHEV_EXTREMA) && n <= HS_CHEBYSHEV_MAX);
    if (g_once_init_enter(&ready[kind][n])) {
        build(&sets[kind][n], kind == HS_CHEBYSHEV_EXTREMA, n);
        g_once_init_leave(&ready[kind][n], 1);
    }
    return &sets[kind][n];
}
