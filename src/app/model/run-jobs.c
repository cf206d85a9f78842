#include "app/model/run-jobs.h"

#include "base/error.h"
#include "io/run/run-file.h"

HsSavedRun *hs_saved_run_new(const char *path, const HsStudy *study, const HsView *view)
{
    HsSavedRun *saved = g_new0(HsSavedRun, 1);
    saved->path = g_strdup(path);
    saved->study = study ? hs_study_copy(study) : NULL;
    saved->view = view ? *view : hs_view_default();
    return saved;
}

void hs_saved_run_free(HsSavedRun *saved)
{
    hs_study_free(saved->study);
    g_free(saved->view_changes);
    g_free(saved->path);
    g_free(saved);
}

static void *read_run(const void *input, const HsProgress *progress, GError **error)
{
    const HsSavedRun *order = input;
    g_autofree char *text = NULL;
    g_autoptr(HsStudy) study = hs_study_file_read(order->path, &text, progress, error);
    if (!study)
        return NULL;
    if (order->options && !hs_options_is_empty(order->options)) {
        g_autoptr(HsRun) run = hs_run_copy(hs_study_run(study, 0));
        if (hs_study_length(study) > 1
                ? !hs_usage_error(error, "A study opens with options of the view alone")
                : !hs_options_resume(order->options, run, NULL, progress, error))
            return NULL;
        hs_study_set_run(study, 0, run);
    }

    /* A view that cannot be understood is no reason to withhold the run. */
    HsView view = hs_view_default();
    hs_view_from_text(&view, text, NULL);
    if (order->view_changes)
        hs_view_from_text(&view, order->view_changes, NULL);
    return hs_saved_run_new(order->path, study, &view);
}

static void *write_run(const void *input, const HsProgress *progress, GError **error)
{
    const HsSavedRun *order = input;
    g_autofree char *text = hs_view_to_text(&order->view);
    if (!hs_study_file_write(order->path, order->study, text, progress, error))
        return NULL;
    return hs_saved_run_new(order->path, order->study, &order->view);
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
