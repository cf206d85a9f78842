/* A function on a body, with elements so small that a polynomial follows it on each. They tell
 * where it has detail, and carry its single layer. Jumps are followed to about 3°. */
#pragma once

#include "base/function.h"
#include "base/progress.h"
#include "mesh/body.h"
#include "quadrature/sweep.h"

/* Immutable once made ready, so threads can share it. */
typedef struct HsSurfaceData HsSurfaceData;

/* Borrows `data`. `sampled` tells that it is nowhere smooth. Fails as hs_check_values does. */
HsSurfaceData *hs_surface_data_new(const HsBody *body, HsFunction function, const void *data,
                                   bool sampled, const HsProgress *progress, GError **error);
void hs_surface_data_free(HsSurfaceData *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSurfaceData, hs_surface_data_free)

/* By area on the body. */
HsMoments hs_surface_data_moments(const HsSurfaceData *self);

/* Over the elements, with weights in area on the body. */
HsSweep hs_surface_data_sweep(const HsSurfaceData *self);

/* Whether it was not followed everywhere. */
bool hs_surface_data_is_rough(const HsSurfaceData *self);

/* As hs_problem_needs_split. */
bool hs_surface_data_needs_split(const HsSurfaceData *self, HsVec3 centre, double radius,
                                 int depth);

/* Makes the next two ready, for Z = the function less `shift`. May take seconds. */
bool hs_surface_data_make_layer(HsSurfaceData *self, double shift, const HsProgress *progress,
                                GError **error);

/* K'Z, as an HsFunction. */
void hs_surface_data_flux(const void *self, size_t n, const HsVec3 *directions, double *values);

/* VZ off the surface, at a point counted from the centre. */
double hs_surface_data_single_layer(const HsSurfaceData *self, HsVec3 point);
