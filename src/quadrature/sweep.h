/* A function together with a quadrature that suits it. */
#pragma once

#include "base/progress.h"
#include "base/vec3.h"

/* Takes some nodes: unit vectors, their weights in area, and the function's values. */
typedef void (*HsNodeSink)(void *state, size_t n, const HsVec3 *points, const double *weights,
                           const double *values);

typedef struct {
    /* Hands the sink, in a fixed order, all the nodes of a rule for the function times harmonics up
     * to `degree`. Stops early once cancelled. */
    void (*run)(const void *data, int degree, HsNodeSink sink, void *state,
                const HsProgress *progress);
    const void *data;
} HsSweep;

/* Means over the sphere. */
typedef struct {
    double mean;
    double size; /* of the absolute value */
    bool constant;
} HsMoments;

/* Fails as hs_check_values does. */
bool hs_sweep_moments(HsSweep sweep, HsMoments *moments, const HsProgress *progress,
                      GError **error);

/* False, with HS_ERROR_NUMERIC and the place, at a value that is not finite or is past
 * HS_MAX_MAGNITUDE. The message lacks its subject: "is infinite at …". */
bool hs_check_values(size_t n, const HsVec3 *points, const double *values, GError **error);

/* False, in the same way, if a function's size is not zero but its square would underflow. */
bool hs_check_size(double size, GError **error);
