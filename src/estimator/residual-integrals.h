/* The residual, integrated over each triangle to under a percent, or a few at worst. */
#pragma once

#include "estimator/residual.h"

/* Zero off a screen; `with_error` only if asked for. Free with g_free. */
HsResidualIntegrals *hs_residual_integrate(const HsResidual *residual, bool with_error,
                                           const HsProgress *progress, GError **error);
