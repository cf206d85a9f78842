/* The integrals of given functions against every basis function of S_d^0, over the
 * mesh as it is carried. */
#pragma once

#include "quadrature/nodes.h"
#include "spline/space.h"

typedef struct {
    int n_functions; /* at most HS_NODES_VALUES */
    /* Writes function c at point q to values[c n + q]. Called from several threads at once. */
    void (*evaluate)(const void *data, size_t n, const HsVec3 *points, double *values);
    HsCellTest needs_split; /* nullable */
    const void *data;
    bool is_linear;  /* each function is 1, x, y or z, so that tiny triangles need few points */
    bool on_sphere;  /* by area on the sphere, though the mesh has a body */
    bool on_surface; /* it is zero off a screen */
} HsIntegrand;

/* ∫ f_c B_i at [c n_coefficients + i]; NULL if cancelled. Free with g_free. */
double *hs_functional_integrate(const HsSpace *space, const HsIntegrand *integrand,
                                const char *phase, const HsProgress *progress, GError **error);

/* That for the functions 1, x, y and z. */
double *hs_functional_low_harmonics(const HsSpace *space, const char *phase,
                                    const HsProgress *progress, GError **error);

/* And for the function 1 alone. */
void hs_functional_one(const void *data, size_t n, const HsVec3 *points, double *values);
double *hs_functional_masses(const HsSpace *space, const char *phase, const HsProgress *progress,
                             GError **error);

/* The rule that both put on each cell. */
const HsRule *hs_functional_rule(int degree);
