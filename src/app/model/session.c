#include "app/model/session.h"

#include "app/model/alike.h"
#include "app/model/signals.h"
#include "app/model/undo.h"

#define UNDO_BYTES ((size_t)256 << 20)

/* A position counts the stages from the start of the run: three to a step. */
#define N_STAGES 3

/* Presses made during a solve count, but a key held down runs no more steps ahead than this. */
#define STEPS_AHEAD 3

/* A replay ends at the first step this large, so that it keeps up with the pointer. */
#define REPLAY_DOFS 200

typedef enum {
    CHANGE_CONTINUE,
    CHANGE_REMARK,
    CHANGE_RESTART,
    CHANGE_REPLAY,
} Change;

/* The input of a job that makes a changed run. */
typedef struct {
    Change change;
    HsSettings *settings;
    HsRun *run;
    int index;     /* of the step shown */
    HsStage stage; /* to bring the changed step to */
} Order;

struct _HsSession {
    GObject parent_instance;
    HsSnapshot now;
    int goal; /* the position being worked toward */
    HsWorker *worker;
    HsUndo *undo;
    HsRun *saved;

    HsSettings *wanted;    /* not yet part of the run; nullable */
    Change change;         /* that `wanted` asks for */
    const char *gesture;   /* of `wanted` */
    const Order *applying; /* of the job under way; nullable */
    const char *last_gesture;
};

G_DEFINE_FINAL_TYPE(HsSession, hs_session, G_TYPE_OBJECT)

static unsigned changed_signal, notice_signal;

static int position_of(int index, HsStage stage)
{
    return N_STAGES * index + (int)stage;
}

/* The furthest position that needs no computing, or −1. */
static int end_of(const HsRun *run)
{
    const HsStep *last = hs_run_last(run);
    return last ? position_of(hs_step_index(last), hs_step_stage(last)) : -1;
}

static void emit_changed(HsSession *self)
{
    g_signal_emit(self, changed_signal, 0);
}

static void drop_work(HsSession *self)
{
    hs_worker_cancel(self->worker);
    g_clear_pointer(&self->wanted, hs_settings_unref);
    self->applying = NULL;
    self->goal = self->now.position;
}

static void give_up(HsSession *self, const char *reason)
{
    drop_work(self);
    g_signal_emit(self, notice_signal, 0, reason);
    emit_changed(self);
}

static bool continues(HsSession *self, const char *gesture)
{
    return gesture && g_strcmp0(gesture, self->last_gesture) == 0;
}

/* Takes `run` in place of the present one, which is kept for undoing. */
static void replace_run(HsSession *self, HsRun *run, int position, const char *gesture)
{
    if (continues(self, gesture) || hs_run_length(self->now.run) == 0)
        hs_run_free(self->now.run);
    else
        hs_undo_push(self->undo, self->now, run);
    self->last_gesture = gesture;
    self->now = (HsSnapshot){run, position};
    self->goal = position;
}

/* Advancing */

static void *advance(const void *step, const HsProgress *progress, GError **error)
{
    return hs_step_advance(step, progress, error);
}

static const HsJob advance_job = {advance, (GDestroyNotify)hs_step_unref,
                                  (GDestroyNotify)hs_step_unref};

static void pursue_goal(HsSession *self);

static void on_advanced(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(HsStep) step = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsSession *self = user_data;
    if (!step) {
        give_up(self, error->message);
        return;
    }
    hs_run_put(self->now.run, step);
    pursue_goal(self);
}

static bool has_nothing_marked(const HsStep *step)
{
    return hs_step_stage(step) == HS_STAGE_MARKED && hs_step_statistics(step)->n_marked == 0;
}

static void pursue_goal(HsSession *self)
{
    const HsStep *last = hs_run_last(self->now.run);
    if (self->goal <= end_of(self->now.run)) {
        hs_worker_cancel(self->worker);
        self->now.position = self->goal;
    } else if (has_nothing_marked(last)) {
        self->now.position = end_of(self->now.run);
        give_up(self, "No triangle is marked, so there is nothing to refine");
        return;
    } else if (!hs_worker_is_busy(self->worker)) {
        if (hs_step_stage(last) == HS_STAGE_SOLVED) /* each solution on the way is shown */
            self->now.position = end_of(self->now.run);
        hs_worker_run_async(self->worker, &advance_job, hs_step_ref(last), on_advanced, self);
    }
    emit_changed(self);
}

static void head_for(HsSession *self, int position)
{
    if (hs_run_length(self->now.run) == 0)
        return;
    if (self->wanted)
        drop_work(self);
    self->last_gesture = NULL;
    self->goal = position;
    pursue_goal(self);
}

/* Changing the settings */

static HsStep *changed_step(const Order *order, const HsProgress *progress, GError **error)
{
    if (order->change >= CHANGE_RESTART)
        return hs_step_start(order->settings, progress, error);
    const HsStep *shown = hs_run_step(order->run, order->index);
    if (order->change == CHANGE_REMARK)
        return hs_step_mark(shown);
    HsStep *step = hs_step_with_settings(shown, order->settings, progress, error);
    while (step && hs_step_stage(step) < order->stage) {
        g_autoptr(HsStep) before = step;
        step = hs_step_advance(before, progress, error);
    }
    return step;
}

static bool has_caught_up(const HsStep *last, const Order *order)
{
    return hs_step_stage(last) >= HS_STAGE_SOLVED &&
           (hs_step_index(last) >= order->index || hs_step_dofs(last) >= REPLAY_DOFS ||
            has_nothing_marked(last));
}

static void *apply(const void *input, const HsProgress *progress, GError **error)
{
    const Order *order = input;
    g_autoptr(HsRun) run = hs_run_copy(order->run);
    g_autoptr(HsStep) step = changed_step(order, progress, error);
    while (step) {
        hs_run_put(run, step);
        if (order->change != CHANGE_REPLAY || has_caught_up(step, order))
            return g_steal_pointer(&run);
        hs_step_unref(step);
        step = hs_step_advance(hs_run_last(run), progress, error);
    }
    return NULL;
}

static void order_free(void *data)
{
    Order *order = data;
    hs_run_free(order->run);
    hs_settings_unref(order->settings);
    g_free(order);
}

static const HsJob apply_job = {apply, order_free, (GDestroyNotify)hs_run_free};

static HsStage stage_after_change(HsSession *self)
{
    if (self->change >= CHANGE_RESTART)
        return self->change == CHANGE_RESTART ? HS_STAGE_MESHED : HS_STAGE_SOLVED;
    const HsStage stage = hs_session_get_stage(self);
    const bool alike =
        hs_settings_mark_alike(self->wanted, hs_step_settings(hs_session_get_step(self)));
    return stage == HS_STAGE_SOLVED && !alike ? HS_STAGE_MARKED : stage;
}

static void apply_wanted(HsSession *self);

static void on_applied(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(GError) error = NULL;
    HsRun *run = hs_worker_run_finish(result, &error);
    if (hs_worker_was_cancelled(error))
        return;
    HsSession *self = user_data;
    if (!run) {
        give_up(self, error->message);
        return;
    }
    const Order *order = self->applying;
    replace_run(self, run, position_of(hs_run_length(run) - 1, order->stage), self->gesture);
    if (self->wanted != order->settings) {
        apply_wanted(self);
        return;
    }
    drop_work(self);
    const char *note = hs_step_note(hs_run_step(run, 0));
    if (order->change == CHANGE_RESTART && note)
        g_signal_emit(self, notice_signal, 0, note);
    if (order->change == CHANGE_RESTART)
        self->goal = position_of(0, HS_STAGE_SOLVED);
    pursue_goal(self);
}

static void apply_wanted(HsSession *self)
{
    Order *order = g_new(Order, 1);
    *order = (Order){self->change, hs_settings_ref(self->wanted), hs_run_copy(self->now.run),
                     self->now.position / N_STAGES, stage_after_change(self)};
    self->goal = self->now.position;
    self->applying = order;
    hs_worker_run_async(self->worker, &apply_job, order, on_applied, self);
    emit_changed(self);
}

static void request(HsSession *self, const HsSettings *settings, Change change, const char *gesture)
{
    /* Within a drag the job under way is left to finish, or a quick hand would see no result. */
    const bool waits = self->applying && gesture && g_strcmp0(gesture, self->gesture) == 0;
    HsSettings *wanted = hs_settings_copy(settings);
    if (change >= CHANGE_RESTART)
        wanted->estimators = HS_ESTIMATORS_USUAL;
    g_clear_pointer(&self->wanted, hs_settings_unref);
    self->wanted = wanted;
    self->change = change;
    self->gesture = gesture;
    if (waits)
        emit_changed(self);
    else
        apply_wanted(self);
}

void hs_session_start(HsSession *self, const HsSettings *settings)
{
    request(self, settings, CHANGE_RESTART, NULL);
}

void hs_session_change(HsSession *self, const HsSettings *settings, const char *gesture)
{
    const HsStep *step = hs_session_get_step(self);
    const bool goes_on = step && hs_settings_start_alike(settings, hs_step_settings(step));
    request(self, settings, goes_on ? CHANGE_CONTINUE : CHANGE_RESTART, gesture);
}

void hs_session_replay(HsSession *self, const HsSettings *settings, const char *gesture)
{
    request(self, settings, CHANGE_REPLAY, gesture);
}

void hs_session_load(HsSession *self, const HsRun *run, int index)
{
    drop_work(self);
    replace_run(self, hs_run_copy(run), 0, NULL);
    hs_session_set_saved(self, run);
    hs_session_go_to(self, index);
}

/* Marking */

void hs_session_mark_by_hand(HsSession *self, size_t n, const HsTriangleId *triangles, bool marked)
{
    const HsStep *step = hs_session_get_step(self);
    const HsStage stage = hs_session_get_stage(self);
    if (stage == HS_STAGE_MESHED)
        return;

    const size_t count = hs_step_mesh(step)->n_triangles;
    g_autofree uint8_t *marks =
        stage == HS_STAGE_MARKED ? g_memdup2(hs_step_marks(step), count) : g_malloc0(count);
    bool differs = false;
    for (size_t i = 0; i < n; i++) {
        differs |= marks[triangles[i]] != marked;
        marks[triangles[i]] = marked;
    }
    if (!differs)
        return;

    drop_work(self);
    g_autoptr(HsStep) changed = hs_step_with_marks(step, marks);
    HsRun *run = hs_run_copy(self->now.run);
    hs_run_put(run, changed);
    replace_run(self, run, end_of(run), "brush");
    emit_changed(self);
}

void hs_session_mark_by_rule(HsSession *self)
{
    if (hs_session_get_stage(self) == HS_STAGE_MARKED)
        request(self, hs_step_settings(hs_session_get_step(self)), CHANGE_REMARK, NULL);
}

void hs_session_end_gesture(HsSession *self)
{
    self->last_gesture = NULL;
}

/* Moving about */

void hs_session_next(HsSession *self)
{
    /* Stage by stage, presses count up to one step ahead. */
    if (!self->wanted && self->goal < self->now.position + N_STAGES)
        head_for(self, self->goal + 1);
}

void hs_session_previous(HsSession *self)
{
    head_for(self, MAX(self->now.position - 1, 0));
}

void hs_session_cycle(HsSession *self)
{
    const bool solved = self->goal % N_STAGES >= HS_STAGE_SOLVED;
    const int index = self->goal / N_STAGES + (solved ? 1 : 0);
    if (!self->wanted && index <= self->now.position / N_STAGES + STEPS_AHEAD)
        head_for(self, position_of(index, HS_STAGE_SOLVED));
}

void hs_session_go_to(HsSession *self, int index)
{
    if (index >= hs_run_length(self->now.run) - 1)
        head_for(self, end_of(self->now.run));
    else
        head_for(self, position_of(MAX(index, 0), HS_STAGE_SOLVED));
}

void hs_session_cancel(HsSession *self)
{
    drop_work(self);
    emit_changed(self);
}

/* Undoing */

/* Whether a change is being computed that is not yet on the list of those to undo. */
static bool is_about_to_change(HsSession *self)
{
    return self->wanted && hs_run_length(self->now.run) > 0 && !continues(self, self->gesture);
}

bool hs_session_can_undo(HsSession *self)
{
    return is_about_to_change(self) || hs_undo_can_undo(self->undo);
}

bool hs_session_can_redo(HsSession *self)
{
    return hs_undo_can_redo(self->undo);
}

static void travel(HsSession *self, void (*exchange)(HsUndo *, HsSnapshot *))
{
    exchange(self->undo, &self->now);
    self->last_gesture = NULL;
    hs_session_cancel(self);
}

void hs_session_undo(HsSession *self)
{
    if (is_about_to_change(self))
        hs_session_cancel(self);
    else if (hs_session_can_undo(self))
        travel(self, hs_undo_undo);
}

void hs_session_redo(HsSession *self)
{
    if (hs_session_can_redo(self))
        travel(self, hs_undo_redo);
}

bool hs_session_is_precious(HsSession *self)
{
    double seconds = 0;
    for (int i = 0; i < hs_run_length(self->now.run); i++) {
        const HsStep *step = hs_run_step(self->now.run, i);
        const HsStep *saved = i < hs_run_length(self->saved) ? hs_run_step(self->saved, i) : NULL;
        if (hs_step_is_marked_by_hand(step) &&
            !(saved && hs_step_marks(saved) == hs_step_marks(step)))
            return true;
        if (hs_step_solution(step) && !(saved && hs_step_solution(saved) == hs_step_solution(step)))
            seconds += hs_step_statistics(step)->seconds -
                       (i > 0 ? hs_step_statistics(hs_run_step(self->now.run, i - 1))->seconds : 0);
    }
    return seconds >= HS_PRECIOUS_SECONDS;
}

bool hs_session_is_saved(HsSession *self)
{
    /* Any change to a run replaces or drops its last step. */
    return hs_run_last(self->saved) == hs_run_last(self->now.run);
}

bool hs_session_descends_from_saved(HsSession *self)
{
    return hs_run_length(self->saved) > 0 &&
           hs_step_mesh(hs_run_step(self->saved, 0)) == hs_step_mesh(hs_run_step(self->now.run, 0));
}

void hs_session_set_saved(HsSession *self, const HsRun *run)
{
    hs_run_free(self->saved);
    self->saved = hs_run_copy(run);
}

/* Getters */

const HsRun *hs_session_get_run(HsSession *self)
{
    return self->now.run;
}

const HsStep *hs_session_get_step(HsSession *self)
{
    if (hs_run_length(self->now.run) == 0)
        return NULL;
    return hs_run_step(self->now.run, self->now.position / N_STAGES);
}

const HsStep *hs_session_get_score(HsSession *self)
{
    const HsStep *solved = NULL;
    bool by_hand = false;
    for (int i = 0; i < hs_run_length(self->now.run); i++) {
        const HsStep *step = hs_run_step(self->now.run, i);
        by_hand |= hs_step_is_marked_by_hand(step);
        if (hs_step_stage(step) >= HS_STAGE_SOLVED)
            solved = step;
    }
    return by_hand ? solved : NULL;
}

HsStage hs_session_get_stage(HsSession *self)
{
    return self->now.position % N_STAGES;
}

HsStage hs_session_get_next_stage(HsSession *self)
{
    return (self->goal + 1) % N_STAGES;
}

const HsSettings *hs_session_get_settings(HsSession *self)
{
    const HsStep *step = hs_session_get_step(self);
    return self->wanted || !step ? self->wanted : hs_step_settings(step);
}

HsWorker *hs_session_get_worker(HsSession *self)
{
    return self->worker;
}

static void hs_session_finalize(GObject *object)
{
    HsSession *self = HS_SESSION(object);
    drop_work(self);
    hs_worker_release(self->worker);
    hs_undo_free(self->undo);
    hs_run_free(self->now.run);
    hs_run_free(self->saved);
    G_OBJECT_CLASS(hs_session_parent_class)->finalize(object);
}

static void hs_session_class_init(HsSessionClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = hs_session_finalize;
    changed_signal = hs_signal_new_changed(klass);
    notice_signal = hs_signal_new_notice(klass);
}

static void hs_session_init(HsSession *self)
{
    self->now.run = hs_run_new_empty();
    self->saved = hs_run_new_empty();
    self->worker = hs_worker_new();
    self->undo = hs_undo_new(UNDO_BYTES);
}

HsSession *hs_session_new(void)
{
    return g_object_new(HS_TYPE_SESSION, NULL);
}
