#include "app/model/run-jobs.h"

#include "io/run/run-file.h"

HsSavedRun *hs_saved_run_new(const char *path, const HsRun *run, const HsView *view)
{
    HsSavedRun *saved = g_new0(HsSavedRun, 1);
    saved->path = g_strdup(path);
    saved->run = run ? hs_run_copy(run) : NULL;
    saved->view = view ? *view : hs_view_default();
    return saved;
}

void hs_saved_run_free(HsSavedRun *saved)
{
    g_clear_pointer(&saved->run, hs_run_free);
    g_free(saved->view_changes);
    g_free(saved->path);
    g_free(saved);
}

static void *read_run(const void *input, const HsProgress *progress, GError **error)
{
    const HsSavedRun *order = input;
    g_autofree char *text = NULL;
    g_autoptr(HsRun) run = hs_run_file_read(order->path, &text, progress, error);
    if (!run)
        return NULL;
    if (order->options && !hs_options_is_empty(order->options) &&
        !hs_options_resume(order->options, run, NULL, progress, error))
        return NULL;

    /* A view that cannot be understood is no reason to withhold the run. */
    HsView view = hs_view_default();
    hs_view_from_text(&view, text, NULL);
    if (order->view_changes)
        hs_view_from_text(&view, order->view_changes, NULL);
    return hs_saved_run_new(order->path, run, &view);
}

static void *write_run(const void *input, const HsProgress *progress, GError **error)
{
    const HsSavedRun *order = input;
    g_autofree char *text = hs_view_to_text(&order->view);
    if (!hs_run_file_write(order->path, order->run, text, progress, error))
        return NULL;
    return hs_saved_run_new(order->path, order->run, &order->view);
}

const HsJob *hs_saved_run_reading(void)
{
    static const HsJob job = {read_run, (GDestroyNotify)hs_saved_run_free,
                              (GDestroyNotify)hs_saved_run_free};
    return &job;
}

const HsJob *hs_saved_run_writing(void)
{
    static const HsJob job = {write_run, (GDestroyNotify)hs_saved_run_free,
                              (GDestroyNotify)hs_saved_run_free};
    return &job;
}
