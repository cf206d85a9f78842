/* From a caller's nullable cancellable, which may be a monitor, to the library's own terms. */
#pragma once

#include "base/progress.h"

HsProgress hs_monitor_progress(GCancellable *cancellable);

bool hs_monitor_takes_notes(GCancellable *cancellable);

/* Passes on each of the sentences. */
void hs_monitor_tell(GCancellable *cancellable, const GPtrArray *notes);
