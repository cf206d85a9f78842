#include "api/monitor.h"

#define KEY "hypersphere-monitor"

typedef struct {
    HsProgressFunc on_progress;
    HsNoteFunc on_note;
    void *user_data;
} Monitor;

GCancellable *hs_monitor_new(HsProgressFunc on_progress, HsNoteFunc on_note, void *user_data)
{
    GCancellable *cancellable = g_cancellable_new();
    const Monitor monitor = {on_progress, on_note, user_data};
    g_object_set_data_full(G_OBJECT(cancellable), KEY, g_memdup2(&monitor, sizeof monitor), g_free);
    return cancellable;
}

static Monitor monitor_of(GCancellable *cancellable)
{
    const Monitor *monitor = cancellable ? g_object_get_data(G_OBJECT(cancellable), KEY) : NULL;
    return monitor ? *monitor : (Monitor){0};
}

HsProgress hs_monitor_progress(GCancellable *cancellable)
{
    const Monitor monitor = monitor_of(cancellable);
    return (HsProgress){cancellable, monitor.on_progress, monitor.user_data};
}

bool hs_monitor_takes_notes(GCancellable *cancellable)
{
    return monitor_of(cancellable).on_note;
}

void hs_monitor_tell(GCancellable *cancellable, const GPtrArray *notes)
{
    const Monitor monitor = monitor_of(cancellable);
    for (guint i = 0; monitor.on_note && i < notes->len; i++)
        monitor.on_note(notes->pdata[i], monitor.user_data);
}
