/* Chebyshev points of [−1, 1], for interpolation and for expansion in the polynomials T_k. */
#pragma once

#define HS_CHEBYSHEV_MAX 20

typedef enum {
    HS_CHEBYSHEV_ZEROS,   /* of T_n */
    HS_CHEBYSHEV_EXTREMA, /* of T_n−1, with both ends */
} HsChebyshevKind;

typedef struct {
    int n;
    double nodes[HS_CHEBYSHEV_MAX];   /* descending */
    double weights[HS_CHEBYSHEV_MAX]; /* barycentric: 1 / Π (node − the others) */
    /* The interpolant's coefficient of T_k is Σ transform[k][j] × value at node j / divisor. */
    double transform[HS_CHEBYSHEV_MAX][HS_CHEBYSHEV_MAX];
    int divisor;
} HsChebyshev;

/* Static, and safe to share. */
const HsChebyshev *hs_chebyshev(HsChebyshevKind kind, int n);
