#include "estimator/estimator.h"

#include "base/error.h"

extern const HsEstimator hs_estimator_weighted_residual, hs_estimator_hierarchical,
    hs_estimator_h_h2, hs_estimator_averaging, hs_estimator_goal;

const HsEstimator *hs_estimator(HsEstimatorId id)
{
    static const HsEstimator *const table[HS_N_ESTIMATORS] = {
        [HS_ESTIMATOR_RESIDUAL] = &hs_estimator_weighted_residual,
        [HS_ESTIMATOR_HIERARCHICAL] = &hs_estimator_hierarchical,
        [HS_ESTIMATOR_H_H2] = &hs_estimator_h_h2,
        [HS_ESTIMATOR_AVERAGING] = &hs_estimator_averaging,
        [HS_ESTIMATOR_GOAL] = &hs_estimator_goal,
    };
    g_assert(id < HS_N_ESTIMATORS);
    return table[id];
}

bool hs_estimator_check_degree(HsEstimatorId id, int degree, GError **error)
{
    return degree == 1 || !hs_estimator(id)->linear_only ||
           hs_usage_error(error, "The %s estimator is defined for S_1^0 only",
                          hs_estimator(id)->name);
}
