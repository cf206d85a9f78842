/* A step of the adaptive loop: a mesh, the solution on it, and what that is worth. Steps are
 * immutable and reference-counted, so threads can share them. */
#pragma once

#include <gio/gio.h>
#include <stdint.h>

#include "hypersphere/options.h"

G_BEGIN_DECLS

typedef struct HsStep HsStep;

/* Solves on the start mesh. The caller owns the step; NULL on failure. It sets OpenBLAS to one
 * thread, since the library's own threads are OpenMP's.
 *   cancellable: nullable, here and everywhere; hs_monitor_new makes one that reports progress */
HS_API HsStep *hs_step_first(const HsOptions *options, GCancellable *cancellable, GError **error);

/* Marks by the options, refines and solves again; otherwise as hs_step_first. */
HS_API HsStep *hs_step_next(const HsStep *step, GCancellable *cancellable, GError **error);

/* The same with marks of your own. Fails with HS_ERROR_USAGE if there is none.
 *   marks: for each triangle, not 0 if it is to be refined */
HS_API HsStep *hs_step_next_by_marks(const HsStep *step, const uint8_t *marks,
                                     GCancellable *cancellable, GError **error);

/* The same, marking by the options' rule and ξ on indicators of your own. Fails with HS_ERROR_USAGE
 * if one is negative or not finite, or all are 0.
 *   indicators: one for each triangle, not squared */
HS_API HsStep *hs_step_next_by_indicators(const HsStep *step, const double *indicators,
                                          GCancellable *cancellable, GError **error);

/* Returns the step, which the caller then owns once more. */
HS_API HsStep *hs_step_ref(const HsStep *step);

/* step: nullable */
HS_API void hs_step_unref(HsStep *step);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsStep, hs_step_unref)

/* Whether the step meets a stopping rule, or leaves nothing to refine. */
HS_API bool hs_step_is_last(const HsStep *step);

/* The dimension of the spline space. */
HS_API int32_t hs_step_dofs(const HsStep *step);

/* In the energy norm; NaN where the exact solution is not known. */
HS_API double hs_step_error(const HsStep *step);

/* a(u_h, u_h) */
HS_API double hs_step_energy(const HsStep *step);

/* Any number of the step's row in the CSV. NaN if it was not computed, or there is no such column.
 *   name: the heading of the column: "relative_error", "hierarchical", "iterations", … */
HS_API double hs_step_statistic(const HsStep *step, const char *name);

/* The indicator of each triangle that drives marking, or under uniform refinement of whichever
 * estimator was computed. Borrowed; NULL without an estimator. */
HS_API const double *hs_step_indicators(const HsStep *step);

/* The root of the sum of their squares, or NaN. */
HS_API double hs_step_estimate(const HsStep *step);

/* The vertices: unit vectors, or on a body its points. Borrowed.
 *   n_vertices: receives their number */
HS_API const double *hs_step_vertices(const HsStep *step, int32_t *n_vertices);

/* The three vertices of each triangle, counter-clockwise seen from outside. Borrowed.
 *   n_triangles: receives their number */
HS_API const int32_t *hs_step_triangles(const HsStep *step, int32_t *n_triangles);

/* For each triangle 1 if it is on the screen, else 0. Borrowed; NULL on the whole sphere. */
HS_API const uint8_t *hs_step_screen(const HsStep *step);

/* The solution, 0 off a screen; for Neumann data, the potential. Each call builds a search tree, so
 * pass many directions at once.
 *
 *   directions: n points, each on the ray from the centre through the place that is meant
 *   values: room for n results; NaN for the centre itself */
HS_API void hs_step_evaluate(const HsStep *step, size_t n, const double *directions,
                             double *values);

/* The potential in space, which takes the values of hs_step_evaluate on the surface. Fails with
 * HS_ERROR_USAGE off a body that has only a right-hand side. A screen has it on both sides, and NaN
 * on the sphere.
 *
 *   points: n points outside the surface or on it; for an interior problem, inside or on it
 *   values: room for n results; NaN for a point on the other side */
HS_API bool hs_step_potential(const HsStep *step, size_t n, const double *points, double *values,
                              GCancellable *cancellable, GError **error);

/* The potential at each "probe" of the options. Borrowed; NULL if there is none.
 *   n_probes: receives their number */
HS_API const double *hs_step_probes(const HsStep *step, size_t *n_probes);

G_END_DECLS
