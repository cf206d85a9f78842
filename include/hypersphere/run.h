/* Saved runs: the .hsphere files that the window and the command line open and write. */
#pragma once

#include "hypersphere/step.h"

G_BEGIN_DECLS

/* Writes atomically. A function given as data is not saved: such a run opens for viewing, and
 * refuses to go on. Fails with HS_ERROR_USAGE if the steps are no run, or with G_FILE_ERROR.
 *   n_steps: at least 1
 *   steps: each refined from the one before. The first becomes step 0. */
HS_API bool hs_run_save(const char *path, size_t n_steps, HsStep *const *steps,
                        GCancellable *cancellable, GError **error);

/* The steps of a saved run, at least one; NULL on failure. If the run ends on a mesh that was not
 * yet solved on, that is done now. Free with g_ptr_array_unref, which lets go of the steps. */
HS_API GPtrArray *hs_run_load(const char *path, GCancellable *cancellable, GError **error);

G_END_DECLS
