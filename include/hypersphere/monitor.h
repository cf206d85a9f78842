/* Watching long calls. */
#pragma once

#include <gio/gio.h>

#include "hypersphere/error.h"

G_BEGIN_DECLS

/*   phase: what is being done, such as "Assembling"; a static string
 *   fraction: the part of that phase that is done, from 0 to 1 */
typedef void (*HsProgressFunc)(const char *phase, double fraction, void *user_data);

/*   note: a sentence on what was understood of the input, mended or doubted; borrowed */
typedef void (*HsNoteFunc)(const char *note, void *user_data);

/* A cancellable through which any function that takes one also reports, on the thread that called
 * it. Free with g_object_unref.
 *   on_progress, on_note: nullable
 *   user_data: nullable; passed to both, and borrowed for as long as the monitor is in use */
HS_API GCancellable *hs_monitor_new(HsProgressFunc on_progress, HsNoteFunc on_note,
                                    void *user_data);

G_END_DECLS
