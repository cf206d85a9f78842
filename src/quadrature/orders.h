/* The order of the square rule that a whole triangle needs at a distance: hs_panel_rule's choice,
 * from a table, for when there are many pairs to choose for. */
#pragma once

#include "quadrature/panel.h"

#define HS_MAX_TABLED_ORDER 12

typedef struct {
    int highest;
    /* The largest (length / distance to a singularity)² that each order serves. */
    double limits[HS_MAX_TABLED_ORDER + 1];
} HsOrderTable;

/* For a polynomial of `degree` times the kernel. This inverts hs_panel_degree. */
static inline HsOrderTable hs_order_table(int degree, double decay, int highest)
{
    HsOrderTable table = {.highest = highest};
    for (int order = 0; order <= highest; order++) {
        const int spare = 2 * order - degree;
        table.limits[order] = spare > 0 ? pow(2 / sinh(decay / spare), 2) : 0;
    }
    return table;
}

/* The lowest order, or 0 if none serves. The surface is smooth over `reach`: 1 on the sphere. */
static inline int hs_order_for(const HsOrderTable *table, double length, double gap, double reach)
{
    const double pole = HS_PANEL_POLE_GAP * reach;
    const double square = length * length * (gap * gap + pole * pole);
    for (int order = 2; order <= table->highest; order++)
        if (square <= table->limits[order] * gap * gap * pole * pole)
            return order;
    return 0;
}

/* Its rule, on a panel of two dimensions. */
static inline const HsGrid *hs_order_grid(int order)
{
    return order == 3 ? hs_grid_radon() : hs_grid(order, order, true);
}
