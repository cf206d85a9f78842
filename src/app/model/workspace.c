#include "app/model/workspace.h"

#include "app/model/shelf.h"
#include "app/model/variations.h"

#define PLAY_PAUSE_MS 550
#define SCENE_BYTES ((size_t)256 << 20)

struct _HsWorkspace {
    GObject parent_instance;
    HsSession *session;
    HsPlayer *player;
    HsLook *look;
    HsSceneCache *scenes;
    HsWorker *files;
    const HsJob *file_job;

    HsComparison *comparison;
    HsSettings *compared; /* the session's settings when the comparison began */
    HsLimits compared_limits;
    bool given_up; /* whether the comparison may go without a question */
    HsShelf *shelf;
};

G_DEFINE_FINAL_TYPE(HsWorkspace, hs_workspace, G_TYPE_OBJECT)

static unsigned changed_signal, notice_signal;

static void emit_changed(HsWorkspace *self)
{
    g_signal_emit(self, changed_signal, 0);
}

void hs_workspace_notify_user(HsWorkspace *self, const char *sentence)
{
    g_signal_emit(self, notice_signal, 0, sentence);
}

HsSettings *hs_workspace_copy_settings(HsWorkspace *self)
{
    const HsSettings *settings = hs_session_get_settings(self->session);
    HsSettings *copy = settings ? hs_settings_copy(settings) : hs_settings_new();
    hs_limits_apply(hs_player_get_limits(self->player), copy);
    return copy;
}

static void drop_comparison(HsWorkspace *self)
{
    g_clear_object(&self->comparison);
    g_clear_pointer(&self->compared, hs_settings_unref);
}

static void put_comparison_aside(HsWorkspace *self)
{
    if (self->comparison && !self->given_up) {
        g_signal_handlers_disconnect_by_data(self->comparison, self);
        if (!hs_shelf_put(self->shelf, g_steal_pointer(&self->comparison)))
            hs_workspace_notify_user(self, "The oldest of the earlier comparisons was discarded");
    }
    self->given_up = false;
    drop_comparison(self);
}

/* Takes it. */
static void show_comparison(HsWorkspace *self, HsComparison *comparison)
{
    self->comparison = comparison;
    self->compared = hs_settings_ref(hs_session_get_settings(self->session));
    self->compared_limits = hs_player_get_limits(self->player);
    hs_signal_listen(comparison, "changed", emit_changed, self);
    hs_signal_listen(comparison, "notice", hs_workspace_notify_user, self);
    emit_changed(self);
}

bool hs_workspace_compare(HsWorkspace *self, const char *variation)
{
    if (!hs_session_get_settings(self->session))
        return false;
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(self);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsStudy) plan = hs_variations_plan(variation, settings, &error);
    if (!plan) {
        hs_workspace_notify_user(self, error->message);
        return false;
    }
    g_autoptr(HsStudy) before = self->comparison ? hs_workspace_copy_study(self) : NULL;
    put_comparison_aside(self);
    hs_player_set_playing(self->player, false);
    show_comparison(self, hs_shelf_take(self->shelf, plan));
    hs_comparison_remove_added(self->comparison);
    const bool same_problem =
        before && hs_study_get(before, 0).settings &&
        hs_problem_spec_equal(&hs_study_get(before, 0).settings->problem, &settings->problem);
    if (before)
        hs_comparison_set_match(self->comparison, hs_study_get_match(before).kind);
    if (same_problem)
        hs_comparison_add(self->comparison, before, true);
    else if (hs_session_get_score(self->session))
        hs_workspace_add_own_run(self);
    return true;
}

void hs_workspace_open_study(HsWorkspace *self, const HsStudy *study, const char *path)
{
    put_comparison_aside(self);
    show_comparison(self, hs_comparison_new(study));
    hs_comparison_set_saved(self->comparison, path, study);
}

void hs_workspace_add_own_run(HsWorkspace *self)
{
    const bool by_hand = hs_session_get_score(self->session);
    g_autoptr(HsStudy) own = hs_study_new(NULL);
    hs_study_append(own,
                    (HsNamedRun){by_hand ? "by-hand" : "own", by_hand ? "By hand" : "Your run",
                                 hs_session_get_run(self->session), NULL},
                    NULL);
    hs_comparison_add(self->comparison, own, false);
}

HsStudy *hs_workspace_copy_study(HsWorkspace *self)
{
    return self->comparison ? hs_study_copy(hs_comparison_get_study(self->comparison))
                            : hs_study_new_single(hs_session_get_run(self->session));
}

void hs_workspace_end_comparison(HsWorkspace *self)
{
    put_comparison_aside(self);
    emit_changed(self);
}

bool hs_workspace_has_precious_comparison(HsWorkspace *self)
{
    return !hs_shelf_is_empty(self->shelf) ||
           (self->comparison &&
            hs_comparison_get_unsaved_seconds(self->comparison) >= HS_PRECIOUS_SECONDS);
}

void hs_workspace_give_up_comparisons(HsWorkspace *self)
{
    hs_shelf_clear(self->shelf);
    self->given_up = hs_workspace_has_precious_comparison(self);
}

static bool comparison_is_stale(HsWorkspace *self)
{
    const HsStep *step = hs_session_get_step(self->session);
    const HsLimits limits = hs_player_get_limits(self->player);
    if (!self->comparison || !hs_study_variation(hs_comparison_get_study(self->comparison)) ||
        !step || hs_step_settings(step) != hs_session_get_settings(self->session))
        return false;
    return hs_step_settings(step) != self->compared ||
           limits.max_dofs != self->compared_limits.max_dofs ||
           limits.tolerance != self->compared_limits.tolerance;
}

static void on_part_changed(HsWorkspace *self)
{
    if (!comparison_is_stale(self))
        emit_changed(self);
    else if (!hs_workspace_compare(self,
                                   hs_study_variation(hs_comparison_get_study(self->comparison))))
        hs_workspace_end_comparison(self);
}

const HsRun *hs_workspace_get_run(HsWorkspace *self)
{
    if (!self->comparison)
        return hs_session_get_run(self->session);
    const HsStudy *study = hs_comparison_get_study(self->comparison);
    return hs_study_run(study, hs_study_lead(study));
}

const HsStep *hs_workspace_get_step(HsWorkspace *self)
{
    return self->comparison ? hs_comparison_get_chosen(self->comparison)
                            : hs_session_get_step(self->session);
}

HsStage hs_workspace_get_stage(HsWorkspace *self)
{
    return self->comparison ? HS_STAGE_SOLVED : hs_session_get_stage(self->session);
}

void hs_workspace_go_to(HsWorkspace *self, int index)
{
    hs_player_set_playing(self->player, false);
    if (self->comparison)
        hs_comparison_choose(self->comparison,
                             hs_study_lead(hs_comparison_get_study(self->comparison)), index);
    else
        hs_session_go_to(self->session, index);
}

static void move(HsWorkspace *self, int direction, void (*move_session)(HsSession *))
{
    const HsStep *step = hs_workspace_get_step(self);
    hs_player_set_playing(self->player, false);
    if (!self->comparison)
        move_session(self->session);
    else if (step)
        hs_workspace_go_to(self, hs_step_index(step) + direction);
}

void hs_workspace_next(HsWorkspace *self)
{
    move(self, 1, hs_session_next);
}

void hs_workspace_previous(HsWorkspace *self)
{
    move(self, -1, hs_session_previous);
}

void hs_workspace_cancel(HsWorkspace *self)
{
    HsWorker *scenes = hs_scene_cache_get_worker(self->scenes);
    if (hs_workspace_get_busy_worker(self) == scenes)
        g_object_set(self->look, "field", HS_FIELD_SOLUTION, NULL);
    hs_player_set_playing(self->player, false);
    hs_worker_cancel(self->files);
    if (self->comparison)
        hs_comparison_cancel(self->comparison);
    hs_session_cancel(self->session);
}

void hs_workspace_run_file_job(HsWorkspace *self, const HsJob *job, void *input,
                               GAsyncReadyCallback callback, void *user_data)
{
    self->file_job = job;
    hs_worker_run_async(self->files, job, input, callback, user_data);
    emit_changed(self);
}

const HsJob *hs_workspace_get_file_job(HsWorkspace *self)
{
    return hs_worker_is_busy(self->files) ? self->file_job : NULL;
}

void hs_workspace_stop(HsWorkspace *self)
{
    g_signal_handlers_disconnect_by_data(self->session, self);
    g_signal_handlers_disconnect_by_data(self->player, self);
    drop_comparison(self);
    hs_player_set_playing(self->player, false);
    hs_session_cancel(self->session);
    hs_worker_cancel(self->files);
    hs_worker_cancel(hs_scene_cache_get_worker(self->scenes));
}

HsWorker *hs_workspace_get_busy_worker(HsWorkspace *self)
{
    HsWorker *workers[] = {
        self->files,
        hs_session_get_worker(self->session),
        self->comparison ? hs_comparison_get_worker(self->comparison) : NULL,
        hs_scene_cache_get_worker(self->scenes),
    };
    for (size_t i = 0; i < G_N_ELEMENTS(workers); i++)
        if (workers[i] && hs_worker_is_busy(workers[i]))
            return workers[i];
    return NULL;
}

HsSession *hs_workspace_get_session(HsWorkspace *self)
{
    return self->session;
}

HsPlayer *hs_workspace_get_player(HsWorkspace *self)
{
    return self->player;
}

HsComparison *hs_workspace_get_comparison(HsWorkspace *self)
{
    return self->comparison;
}

HsLook *hs_workspace_get_look(HsWorkspace *self)
{
    return self->look;
}

HsSceneCache *hs_workspace_get_scenes(HsWorkspace *self)
{
    return self->scenes;
}

static void hs_workspace_finalize(GObject *object)
{
    HsWorkspace *self = HS_WORKSPACE(object);
    drop_comparison(self);
    hs_shelf_free(self->shelf);
    hs_worker_release(self->files);
    g_object_unref(self->scenes);
    g_object_unref(self->look);
    g_object_unref(self->player);
    g_object_unref(self->session);
    G_OBJECT_CLASS(hs_workspace_parent_class)->finalize(object);
}

static void hs_workspace_class_init(HsWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = hs_workspace_finalize;
    changed_signal = hs_signal_new_changed(klass);
    notice_signal = hs_signal_new_notice(klass);
}

static void hs_workspace_init(HsWorkspace *self)
{
    self->session = hs_session_new();
    self->player = hs_player_new(self->session, PLAY_PAUSE_MS);
    self->look = hs_look_new();
    self->scenes = hs_scene_cache_new(SCENE_BYTES);
    self->files = hs_worker_new();
    self->shelf = hs_shelf_new(HS_PRECIOUS_SECONDS);
    hs_signal_listen(self->session, "changed", on_part_changed, self);
    hs_signal_listen(self->session, "notice", hs_workspace_notify_user, self);
    hs_signal_listen(self->player, "changed", on_part_changed, self);
    hs_signal_listen(self->player, "notice", hs_workspace_notify_user, self);
    hs_signal_listen(self->scenes, "changed", emit_changed, self);
}

HsWorkspace *hs_workspace_new(void)
{
    return g_object_new(HS_TYPE_WORKSPACE, NULL);
}
