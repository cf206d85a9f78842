/* The description of a run, in the words of `hypersphere-cli solve`. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "hypersphere/error.h"

G_BEGIN_DECLS

typedef struct HsOptions HsOptions;

/* With no option set, the run is f1 on the octahedron, refined by the residual estimator. */
HS_API HsOptions *hs_options_new(void);

/* options: nullable. Steps that were made from them stay valid. */
HS_API void hs_options_free(HsOptions *options);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsOptions, hs_options_free)

/* Sets one option. "source" and "probe" add up; of any other the last value counts. Only the syntax
 * is checked here, and fails with HS_ERROR_USAGE.
 *   name: as on the command line, without the dashes: "xi"
 *   value: as text: "0.5". A switch takes NULL, "true" or "false". */
HS_API bool hs_options_set(HsOptions *options, const char *name, const char *value, GError **error);

/* Gives the start mesh, in place of the option "mesh". It is copied, and checked and mended as one
 * from a file is; a mesh that needs no mending keeps its numbering.
 *   vertices: n_vertices points on a sphere
 *   triangles: the numbers of three vertices, counted from 0, for each of n_triangles */
HS_API bool hs_options_set_mesh(HsOptions *options, int32_t n_vertices, const double *vertices,
                                int32_t n_triangles, const int32_t *triangles, GError **error);

/* A function on the sphere. It is called from several threads at once, and has to give the same
 * value whenever it is asked for the same point. To stop the work, write NaN: the call that needed
 * the value then fails with HS_ERROR_NUMERIC.
 *   points: n unit vectors
 *   values: room for n results */
typedef void (*HsPointFunc)(size_t n, const double *points, double *values, void *user_data);

/* Gives a function in place of a formula. Fails with HS_ERROR_USAGE for another name.
 *   name: "rhs", "neumann" or "exact"
 *   user_data: nullable; passed to `function`
 *   destroy: nullable; called on `user_data` once neither the options nor any step needs it, and
 *            at once on failure */
HS_API bool hs_options_set_function(HsOptions *options, const char *name, HsPointFunc function,
                                    void *user_data, GDestroyNotify destroy, GError **error);

G_END_DECLS
