/* Products of two Gauss rules on the unit square, laid out for vector loops. */
#pragma once

#include <stdbool.h>

#include "base/vector.h"

#define HS_GRID_MAX 28

#define HS_GRID_ROOM HS_PADDED(HS_GRID_MAX *HS_GRID_MAX)

/* Past n, the first node is repeated with a weight of zero. */
typedef struct {
    int n;
    double *u, *v, *weights;
} HsGrid;

/* Of 1 to HS_GRID_MAX nodes each way. Radau's rule in u is exact to degree 2 n_u, one more than
 * Gauss's, for functions that vanish at u = 0. Static, and safe to share. */
const HsGrid *hs_grid(int n_u, int n_v, bool radau);

/* Radon's seven points, to stand for the nine of hs_grid(3, 3, true) on a triangle. */
const HsGrid *hs_grid_radon(void);
