#include "app/model/comparison.h"

#include "app/model/alike.h"
#include "app/model/signals.h"

struct _HsComparison {
    GObject parent_instance;
    HsStudy *study;
    unsigned failed; /* a bit for each run */
    HsWorker *worker;
    int working;  /* the run that the worker has */
    gint64 began; /* its job */
    char *path;
    HsStudy *saved; /* nullable */
    double unsaved_seconds;
};

G_DEFINE_FINAL_TYPE(HsComparison, hs_comparison, G_TYPE_OBJECT)

static unsigned changed_signal, notice_signal;

typedef struct {
    HsStudy *study;
    int which;
} Order;

static void *extend(const void *input, const HsProgress *progress, GError **error)
{
    const Order *order = input;
    return hs_study_extend(order->study, order->which, progress, error);
}

static void order_free(void *order)
{
    hs_study_free(((Order *)order)->study);
    g_free(order);
}

static const HsJob extend_job = {extend, order_free, (GDestroyNotify)hs_run_free};

static double seconds_of_job(HsComparison *self)
{
    return (double)(g_get_monotonic_time() - self->began) / G_USEC_PER_SEC;
}

static void go_on(HsComparison *self);

static void on_extended(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsRun) run = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsComparison *self = user_data;
    if (run) {
        hs_study_set_run(self->study, self->working, run);
        self->unsaved_seconds += seconds_of_job(self);
    } else {
        self->failed |= 1U << self->working;
        g_autofree char *notice = g_strdup_printf(
            "%s: %s", hs_study_get(self->study, self->working).title, error->message);
        g_signal_emit(self, notice_signal, 0, notice);
    }
    go_on(self);
    g_signal_emit(self, changed_signal, 0);
}

static void go_on(HsComparison *self)
{
    self->working = hs_study_hindmost(self->study, self->failed);
    if (self->working < 0)
        return;
    const Order order = {hs_study_copy(self->study), self->working};
    self->began = g_get_monotonic_time();
    hs_worker_run_async(self->worker, &extend_job, g_memdup2(&order, sizeof order), on_extended,
                        self);
}

HsComparison *hs_comparison_new(const HsStudy *study)
{
    HsComparison *self = g_object_new(HS_TYPE_COMPARISON, NULL);
    self->study = hs_study_copy(study);
    go_on(self);
    return self;
}

const HsStudy *hs_comparison_get_study(HsComparison *self)
{
    return self->study;
}

bool hs_comparison_is_of(HsComparison *self, const HsStudy *plan)
{
    bool alike = g_strcmp0(hs_study_variation(self->study), hs_study_variation(plan)) == 0 &&
                 hs_study_length(self->study) >= hs_study_length(plan);
    for (int i = 0; alike && i < hs_study_length(plan); i++) {
        const HsSettings *own = hs_study_get(self->study, i).settings;
        alike = own && hs_settings_run_alike(own, hs_study_get(plan, i).settings);
    }
    return alike;
}

const HsStep *hs_comparison_get_chosen(HsComparison *self)
{
    return hs_study_matched(self->study, hs_study_lead(self->study));
}

void hs_comparison_choose(HsComparison *self, int which, int index)
{
    hs_study_choose(self->study, which, index);
    g_signal_emit(self, changed_signal, 0);
}

/* The step that leads stays, if it was chosen. */
void hs_comparison_set_match(HsComparison *self, HsMatchKind kind)
{
    const HsStep *chosen =
        hs_study_get_match(self->study).level > 0 ? hs_comparison_get_chosen(self) : NULL;
    const int lead = hs_study_lead(self->study);
    hs_study_set_match(self->study, (HsMatch){kind, 0});
    if (chosen)
        hs_study_choose(self->study, lead, hs_step_index(chosen));
    g_signal_emit(self, changed_signal, 0);
}

void hs_comparison_add(HsComparison *self, const HsStudy *study, bool only_added)
{
    g_autoptr(GError) error = NULL;
    if (!hs_study_append_from(self->study, study, only_added, &error))
        g_signal_emit(self, notice_signal, 0, error->message);
    g_signal_emit(self, changed_signal, 0);
}

void hs_comparison_remove_added(HsComparison *self)
{
    if (hs_study_get(self->study, 0).settings)
        hs_study_remove_added(self->study);
    g_signal_emit(self, changed_signal, 0);
}

void hs_comparison_cancel(HsComparison *self)
{
    hs_worker_cancel(self->worker);
    g_signal_emit(self, changed_signal, 0);
}

void hs_comparison_resume(HsComparison *self)
{
    if (!hs_worker_is_busy(self->worker))
        go_on(self);
}

double hs_comparison_get_unsaved_seconds(HsComparison *self)
{
    return self->unsaved_seconds + (hs_worker_is_busy(self->worker) ? seconds_of_job(self) : 0);
}

void hs_comparison_set_saved(HsComparison *self, const char *path, const HsStudy *saved)
{
    char *own = g_strdup(path);
    g_free(self->path);
    self->path = own;
    hs_study_free(self->saved);
    self->saved = hs_study_copy(saved);
    if (hs_comparison_is_saved(self))
        self->unsaved_seconds = 0;
    g_signal_emit(self, changed_signal, 0);
}

const char *hs_comparison_get_path(HsComparison *self)
{
    return self->path;
}

bool hs_comparison_is_saved(HsComparison *self)
{
    bool same = self->saved && hs_study_length(self->saved) == hs_study_length(self->study);
    for (int i = 0; same && i < hs_study_length(self->study); i++)
        same =
            hs_run_last(hs_study_run(self->saved, i)) == hs_run_last(hs_study_run(self->study, i));
    return same;
}

HsWorker *hs_comparison_get_worker(HsComparison *self)
{
    return self->worker;
}

static void hs_comparison_finalize(GObject *object)
{
    HsComparison *self = HS_COMPARISON(object);
    hs_worker_release(self->worker);
    hs_study_free(self->study);
    hs_study_free(self->saved);
    g_free(self->path);
    G_OBJECT_CLASS(hs_comparison_parent_class)->finalize(object);
}

static void hs_comparison_class_init(HsComparisonClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = hs_comparison_finalize;
    changed_signal = hs_signal_new_changed(klass);
    notice_signal = hs_signal_new_notice(klass);
}

static void hs_comparison_init(HsComparison *self)
{
    self->worker = hs_worker_new();
}
