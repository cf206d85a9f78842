#include "app/model/player.h"

#include "app/model/signals.h"

struct _HsPlayer {
    GObject parent_instance;
    HsSession *session;
    HsLimits limits;
    unsigned pause;
    bool playing;
    unsigned timer;
};

G_DEFINE_FINAL_TYPE(HsPlayer, hs_player, G_TYPE_OBJECT)

static unsigned changed_signal, notice_signal;

HsLimits hs_limits_from_settings(const HsSettings *settings)
{
    HsLimits limits = {settings->last_step, settings->max_dofs, settings->tolerance};
    if (limits.last_step < 0 && limits.max_dofs == 0 && limits.tolerance == 0)
        limits.max_dofs = HS_DEFAULT_MAX_DOFS;
    return limits;
}

void hs_limits_apply(HsLimits limits, HsSettings *settings)
{
    settings->last_step = limits.last_step;
    settings->max_dofs = limits.max_dofs;
    settings->tolerance = limits.tolerance;
}

static bool meets_limits(const HsStep *step, HsLimits limits)
{
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_step_settings(step));
    hs_limits_apply(limits, settings);
    return hs_step_is_last_under(step, settings);
}

static void finish(HsPlayer *self, const HsStep *step)
{
    g_autofree char *past = g_strdup_printf(
        "Stopped at the limit: %d unknowns is the first step to reach %d. Step goes on",
        hs_step_dofs(step), self->limits.max_dofs);
    const char *reason = "Stopped: the estimate is small enough";
    if (self->limits.last_step >= 0 && hs_step_index(step) >= self->limits.last_step) {
        reason = "Stopped at the last step asked for";
        /* The window has no control for this limit, so it holds once. */
        self->limits.last_step = -1;
        if (self->limits.max_dofs == 0 && self->limits.tolerance == 0)
            self->limits.max_dofs = MAX(HS_DEFAULT_MAX_DOFS, 2 * hs_step_dofs(step));
    } else if (!meets_limits(step, (HsLimits){G_MAXINT, 0, self->limits.tolerance})) {
        reason = past;
    }
    hs_player_set_playing(self, false);
    g_signal_emit(self, notice_signal, 0, reason);
}

/* The pictures are the solution and its marks; the bare mesh between them would only flicker. */
static gboolean show_next_picture(void *user_data)
{
    HsPlayer *self = user_data;
    const HsStep *step = hs_session_get_step(self->session);
    const HsStage stage = hs_session_get_stage(self->session);
    self->timer = 0;
    if (!step)
        hs_player_set_playing(self, false);
    else if (stage != HS_STAGE_MESHED && meets_limits(step, self->limits))
        finish(self, step);
    else if (stage == HS_STAGE_SOLVED)
        hs_session_next(self->session);
    else
        hs_session_cycle(self->session);
    return G_SOURCE_REMOVE;
}

static void schedule(HsPlayer *self, unsigned delay)
{
    g_clear_handle_id(&self->timer, g_source_remove);
    if (self->playing && !hs_worker_is_busy(hs_session_get_worker(self->session)))
        self->timer = g_timeout_add(delay, show_next_picture, self);
}

static void on_session_changed(HsPlayer *self)
{
    schedule(self, self->pause);
}

static void on_session_notice(HsPlayer *self)
{
    hs_player_set_playing(self, false);
}

bool hs_player_is_playing(HsPlayer *self)
{
    return self->playing;
}

void hs_player_set_playing(HsPlayer *self, bool playing)
{
    if (self->playing == playing)
        return;
    self->playing = playing;
    schedule(self, 0);
    g_signal_emit(self, changed_signal, 0);
}

HsLimits hs_player_get_limits(HsPlayer *self)
{
    return self->limits;
}

void hs_player_set_limits(HsPlayer *self, HsLimits limits)
{
    self->limits = limits;
    g_signal_emit(self, changed_signal, 0);
}

static void hs_player_finalize(GObject *object)
{
    HsPlayer *self = HS_PLAYER(object);
    g_clear_handle_id(&self->timer, g_source_remove);
    g_object_unref(self->session);
    G_OBJECT_CLASS(hs_player_parent_class)->finalize(object);
}

static void hs_player_class_init(HsPlayerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = hs_player_finalize;
    changed_signal = hs_signal_new_changed(klass);
    notice_signal = hs_signal_new_notice(klass);
}

static void hs_player_init(HsPlayer *self)
{
    self->limits = (HsLimits){-1, HS_DEFAULT_MAX_DOFS, 0};
}

HsPlayer *hs_player_new(HsSession *session, unsigned pause)
{
    HsPlayer *self = g_object_new(HS_TYPE_PLAYER, NULL);
    self->session = g_object_ref(session);
    self->pause = pause;
    hs_signal_listen(session, "changed", on_session_changed, self);
    hs_signal_listen(session, "notice", on_session_notice, self);
    return self;
}
