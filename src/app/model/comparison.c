#include "app/model/comparison.h"

#include "app/model/alike.h"
#include "app/model/signals.h"

typedef struct {
    HsSettings *settings;
    HsRun *run;
    char *title;
    bool failed;
    double unsaved_seconds;
} Contender;

struct _HsComparison {
    GObject parent_instance;
    Contender contenders[HS_N_COMPARED];
    HsWorker *worker;
    int working;  /* the contender that the worker has */
    gint64 began; /* its job */
    int chosen_run, chosen_index;
};

G_DEFINE_FINAL_TYPE(HsComparison, hs_comparison, G_TYPE_OBJECT)

static unsigned changed_signal, notice_signal;

static void *extend(const void *input, const HsProgress *progress, GError **error)
{
    const Contender *contender = input;
    g_autoptr(HsRun) run = hs_run_copy(contender->run);
    if (hs_run_length(run) == 0) {
        g_autoptr(HsStep) start = hs_step_start(contender->settings, progress, error);
        if (!start)
            return NULL;
        hs_run_put(run, start);
    }
    return hs_run_cycle(run, progress, error) ? g_steal_pointer(&run) : NULL;
}

static void contender_clear(Contender *contender)
{
    hs_settings_unref(contender->settings);
    hs_run_free(contender->run);
    g_free(contender->title);
}

static void contender_free(void *contender)
{
    contender_clear(contender);
    g_free(contender);
}

static const HsJob extend_job = {extend, contender_free, (GDestroyNotify)hs_run_free};

/* The unfinished run with the fewest unknowns, so that the curves grow abreast; or −1. */
static int hindmost(HsComparison *self)
{
    int which = -1;
    int32_t fewest = G_MAXINT32;
    for (int i = 0; i < HS_N_COMPARED; i++) {
        const Contender *contender = &self->contenders[i];
        const HsStep *last = hs_run_last(contender->run);
        const int32_t dofs = last ? hs_step_dofs(last) : 0;
        if (!contender->failed && dofs < fewest && !(last && hs_run_is_finished(contender->run))) {
            which = i;
            fewest = dofs;
        }
    }
    return which;
}

static double seconds_of_job(HsComparison *self)
{
    return (double)(g_get_monotonic_time() - self->began) / G_USEC_PER_SEC;
}

static void go_on(HsComparison *self);

static void on_extended(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    HsRun *run = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsComparison *self = user_data;
    Contender *contender = &self->contenders[self->working];
    if (run) {
        hs_run_free(contender->run);
        contender->run = run;
        contender->unsaved_seconds += seconds_of_job(self);
    } else {
        contender->failed = true;
        g_autofree char *notice = g_strdup_printf("%s: %s", contender->title, error->message);
        g_signal_emit(self, notice_signal, 0, notice);
    }
    go_on(self);
    g_signal_emit(self, changed_signal, 0);
}

static void go_on(HsComparison *self)
{
    self->working = hindmost(self);
    if (self->working < 0)
        return;
    Contender *copy = g_new0(Contender, 1);
    copy->settings = hs_settings_ref(self->contenders[self->working].settings);
    copy->run = hs_run_copy(self->contenders[self->working].run);
    self->began = g_get_monotonic_time();
    hs_worker_run_async(self->worker, &extend_job, copy, on_extended, self);
}

/* Returns the title. */
static char *vary_strategy(HsSettings *settings, int which)
{
    settings->strategy = which;
    settings->degree = 1; /* the hierarchical estimator has no other */
    settings->smoothness = 0;
    return g_strdup(hs_strategy_title(which));
}

static char *vary_degree(HsSettings *settings, int which)
{
    if (!hs_strategy_check_degree(settings->strategy, HS_N_COMPARED, NULL))
        settings->strategy = HS_STRATEGY_RESIDUAL;
    if (which < HS_N_COMPARED - 1 || settings->degree < HS_N_COMPARED) {
        settings->degree = which + 1;
        settings->smoothness = 0;
    }
    if (settings->smoothness > 0)
        return g_strdup_printf("Degree %d, C%s", settings->degree,
                               settings->smoothness == 1 ? "¹" : "²");
    return g_strdup_printf("Degree %d", settings->degree);
}

static Contender contender_for(const HsSettings *settings, HsCompareKind kind, int which)
{
    HsSettings *own = hs_settings_copy(settings);
    own->estimators = HS_ESTIMATORS_ALL;
    char *title =
        kind == HS_COMPARE_STRATEGIES ? vary_strategy(own, which) : vary_degree(own, which);
    return (Contender){.settings = own, .run = hs_run_new_empty(), .title = title};
}

HsComparison *hs_comparison_new(const HsSettings *settings, HsCompareKind kind)
{
    HsComparison *self = g_object_new(HS_TYPE_COMPARISON, NULL);
    for (int i = 0; i < HS_N_COMPARED; i++)
        self->contenders[i] = contender_for(settings, kind, i);
    go_on(self);
    return self;
}

bool hs_comparison_is_of(HsComparison *self, const HsSettings *settings, HsCompareKind kind)
{
    bool alike = true;
    for (int i = 0; alike && i < HS_N_COMPARED; i++) {
        Contender wanted = contender_for(settings, kind, i);
        alike = hs_settings_run_alike(wanted.settings, self->contenders[i].settings);
        contender_clear(&wanted);
    }
    return alike;
}

const HsRun *hs_comparison_get_run(HsComparison *self, int which)
{
    return self->contenders[which].run;
}

const char *hs_comparison_get_title(HsComparison *self, int which)
{
    return self->contenders[which].title;
}

/* Without an exact solution, the one estimator that all the runs have stands in for the error. */
static double badness(const HsStep *step)
{
    return isnan(hs_step_error(step)) ? hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL]
                                      : hs_step_error(step);
}

const HsStep *hs_comparison_get_chosen(HsComparison *self)
{
    const HsRun *run = self->contenders[self->chosen_run].run;
    return self->chosen_index < 0 ? hs_run_last(run) : hs_run_step(run, self->chosen_index);
}

int hs_comparison_get_chosen_run(HsComparison *self)
{
    return self->chosen_run;
}

void hs_comparison_choose(HsComparison *self, int which, int index)
{
    const int length = hs_run_length(self->contenders[which].run);
    if (length == 0)
        return;
    self->chosen_run = which;
    self->chosen_index = CLAMP(index, 0, length - 1);
    g_signal_emit(self, changed_signal, 0);
}

static bool is_as_good(const HsStep *step, const HsStep *chosen)
{
    return step && chosen && badness(step) <= badness(chosen) * (1 + 1e-9);
}

const HsStep *hs_comparison_get_step(HsComparison *self, int which)
{
    const HsRun *run = self->contenders[which].run;
    const HsStep *chosen = hs_comparison_get_chosen(self);
    if (which == self->chosen_run)
        return chosen;
    for (int i = 0; i < hs_run_length(run); i++)
        if (is_as_good(hs_run_step(run, i), chosen))
            return hs_run_step(run, i);
    return hs_run_last(run);
}

bool hs_comparison_has_reached(HsComparison *self, int which)
{
    return is_as_good(hs_comparison_get_step(self, which), hs_comparison_get_chosen(self));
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
    double seconds = hs_worker_is_busy(self->worker) ? seconds_of_job(self) : 0;
    for (int i = 0; i < HS_N_COMPARED; i++)
        seconds += self->contenders[i].unsaved_seconds;
    return seconds;
}

void hs_comparison_set_saved(HsComparison *self, const HsRun *run)
{
    for (int i = 0; i < HS_N_COMPARED; i++)
        if (hs_run_last(self->contenders[i].run) == hs_run_last(run))
            self->contenders[i].unsaved_seconds = 0;
}

HsWorker *hs_comparison_get_worker(HsComparison *self)
{
    return self->worker;
}

static void hs_comparison_finalize(GObject *object)
{
    HsComparison *self = HS_COMPARISON(object);
    hs_worker_release(self->worker);
    for (int i = 0; i < HS_N_COMPARED; i++)
        contender_clear(&self->contenders[i]);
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
    self->chosen_index = -1;
}
