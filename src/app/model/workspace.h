/* All the state of one window. It passes on the "changed" and "notice" of its parts, and sends each
 * command to the comparison while there is one, and otherwise to the session. */
#pragma once

#include "app/model/comparison.h"
#include "app/model/look.h"
#include "app/model/player.h"
#include "app/model/scene-cache.h"
#include "app/model/signals.h"

#define HS_TYPE_WORKSPACE (hs_workspace_get_type())
G_DECLARE_FINAL_TYPE(HsWorkspace, hs_workspace, HS, WORKSPACE, GObject)

HsWorkspace *hs_workspace_new(void);

/* All borrowed. The comparison is NULL unless one is shown. */
HsSession *hs_workspace_get_session(HsWorkspace *self);
HsPlayer *hs_workspace_get_player(HsWorkspace *self);
HsComparison *hs_workspace_get_comparison(HsWorkspace *self);
HsLook *hs_workspace_get_look(HsWorkspace *self);
HsSceneCache *hs_workspace_get_scenes(HsWorkspace *self);

/* A copy of the session's settings, or else the defaults, with the limits of Play. */
HsSettings *hs_workspace_copy_settings(HsWorkspace *self);

/* The comparison follows the session's settings until it is ended. One that took long is kept
 * when it is ended or replaced, and comes back with its settings. `variation` is as for --vary, and
 * a notice tells what is wrong with it. A run with marks made by hand joins a new comparison. */
bool hs_workspace_compare(HsWorkspace *self, const char *variation);

/* Shows a study that was read from a file. The session's settings are those of its first run. */
void hs_workspace_open_study(HsWorkspace *self, const HsStudy *study, const char *path);

/* To the comparison that is shown. */
void hs_workspace_add_own_run(HsWorkspace *self);

void hs_workspace_end_comparison(HsWorkspace *self);

/* Whether one that is shown or kept took long, and is not saved. */
bool hs_workspace_has_precious_comparison(HsWorkspace *self);

/* Discards those that are kept, and will not keep the one that is shown. */
void hs_workspace_give_up_comparisons(HsWorkspace *self);

/* The comparison's, or the session's run as a study of one. The caller owns it. */
HsStudy *hs_workspace_copy_study(HsWorkspace *self);

/* What the timeline, the table and the status are about. The step is nullable. */
const HsRun *hs_workspace_get_run(HsWorkspace *self);
const HsStep *hs_workspace_get_step(HsWorkspace *self);
HsStage hs_workspace_get_stage(HsWorkspace *self);

/* These stop Play. */
void hs_workspace_next(HsWorkspace *self);
void hs_workspace_previous(HsWorkspace *self);
void hs_workspace_go_to(HsWorkspace *self, int index);
void hs_workspace_cancel(HsWorkspace *self);

/* Runs a job on files, whose progress is shown and which Cancel stops. One at a time. */
void hs_workspace_run_file_job(HsWorkspace *self, const HsJob *job, void *input,
                               GAsyncReadyCallback callback, void *user_data);

/* The one under way, or NULL. */
const HsJob *hs_workspace_get_file_job(HsWorkspace *self);

/* For good: cancels all work, and emits nothing more. */
void hs_workspace_stop(HsWorkspace *self);

/* The worker whose progress matters most, or NULL when all are idle. */
HsWorker *hs_workspace_get_busy_worker(HsWorkspace *self);

void hs_workspace_notify_user(HsWorkspace *self, const char *sentence);
