/* Progress out, cancellation in. Every function here takes NULL for "nobody is watching". */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

#include "hypersphere/monitor.h"

typedef struct {
    GCancellable *cancellable; /* nullable, borrowed */
    HsProgressFunc report;     /* nullable */
    void *user_data;
} HsProgress;

/* Reports, and tells whether to go on. It may be called from every thread of a parallel loop: only
 * the thread that began the loop reports. Long work calls it at least every 50 ms. */
bool hs_progress_update(const HsProgress *progress, const char *phase, double fraction);

/* False, with G_IO_ERROR_CANCELLED, once the work has been cancelled. */
bool hs_progress_check(const HsProgress *progress, GError **error);

/* The same for item i of n in a loop; it reports only now and then. */
static inline bool hs_progress_tick(const HsProgress *progress, const char *phase, int64_t i,
                                    int64_t n)
{
    if (progress && i % (1 + n / 256) == 0)
        return hs_progress_update(progress, phase, (double)i / (double)n);
    return hs_progress_check(progress, NULL);
}

/* Progress that only cancels, for the parts of a task that reports its own. */
static inline HsProgress hs_progress_silent(const HsProgress *progress)
{
    return (HsProgress){.cancellable = progress ? progress->cancellable : NULL};
}
