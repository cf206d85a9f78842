/* The residual on a triangle of the sphere, from its values at the few nodes of a log fit. Each
 * use of the fit first looks at how far that misses those values. */
#pragma once

#include "estimator/residual.h"
#include "quadrature/log-fit.h"
#include "quadrature/nodes.h"

typedef struct {
    const HsResidual *residual;
    HsTriangleId triangle;
    const HsLogFit *log_fit;
    HsVec3 corners[3], points[HS_LOG_FIT_MAX_NODES];
    double lifts[HS_LOG_FIT_MAX_NODES]; /* 1 over the length of the flat point */
    double wu[HS_LOG_FIT_MAX_NODES], r[HS_LOG_FIT_MAX_NODES];
} HsResidualFit;

/* `fine` takes more terms: for a large triangle, or for hs_residual_fit_values. */
void hs_residual_fit_init(HsResidualFit *fit, const HsResidual *residual, HsTriangleId triangle,
                          bool fine);

/* From the fit of R itself, for a triangle that resolves f. False if it misses too much. */
bool hs_residual_fit_integrate(const HsResidualFit *fit, bool with_error,
                               HsResidualIntegrals *sums);

/* R at the nodes of hs_edge_graded_fill, from f there and the fit of W u_h. False likewise. */
bool hs_residual_fit_values(HsResidualFit *fit, const HsNodes *nodes, const HsCell quarters[4],
                            const int ends[4], double *r);
