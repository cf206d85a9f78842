/* What a window is working on: a run, the place in it that is shown, and the work under way.
 *
 * Nothing here blocks. A request that needs computing returns at once, and "changed" is emitted
 * when anything that the getters tell is different. "notice" (const char *) carries a sentence for
 * the user: why work failed, or why Play has stopped. */
#pragma once

#include "adapt/run.h"
#include "app/model/worker.h"

/* Work that took this long to compute is not discarded without a question. */
#define HS_PRECIOUS_SECONDS 10

#define HS_TYPE_SESSION (hs_session_get_type())
G_DECLARE_FINAL_TYPE(HsSession, hs_session, HS, SESSION, GObject)

HsSession *hs_session_new(void);

/* Borrowed until the next "changed". The run is empty, and the step NULL, only before the first
 * mesh is made. */
const HsRun *hs_session_get_run(HsSession *self);
const HsStep *hs_session_get_step(HsSession *self);

/* The last solved step of a run with marks made by hand; NULL for any other run. */
const HsStep *hs_session_get_score(HsSession *self);

/* The stage that is shown, which may be earlier than the one the step has reached. */
HsStage hs_session_get_stage(HsSession *self);

/* The stage that hs_session_next would bring about. */
HsStage hs_session_get_next_stage(HsSession *self);

/* Those being applied, or else those of the step. NULL with neither. */
const HsSettings *hs_session_get_settings(HsSession *self);

/* Begins a new run and solves its step 0. This and every other change can be undone. */
void hs_session_start(HsSession *self, const HsSettings *settings);

/* Shows a step of a run that is not empty, in place of the present run. */
void hs_session_load(HsSession *self, const HsRun *run, int index);

/* Continues from the step shown under other settings. Another problem or start mesh begins a new
 * run, and another way of marking shows its marks. Changes in a row with the same `gesture`, a
 * nullable static string, are undone as one. */
void hs_session_change(HsSession *self, const HsSettings *settings, const char *gesture);

/* Begins a new run, and takes it as far as the step shown while that is quick: the mesh then
 * follows a source that is dragged. */
void hs_session_replay(HsSession *self, const HsSettings *settings, const char *gesture);

/* Sets or clears the marks of some triangles of the step shown, if that is solved. */
void hs_session_mark_by_hand(HsSession *self, size_t n, const HsTriangleId *triangles, bool marked);

/* Replaces marks made by hand with those of the settings. */
void hs_session_mark_by_rule(HsSession *self);

/* The next change is undone on its own, whatever its gesture. */
void hs_session_end_gesture(HsSession *self);

/* These compute only what the run does not hold already. */
void hs_session_next(HsSession *self);
void hs_session_previous(HsSession *self);
void hs_session_cycle(HsSession *self); /* on to the next solved step */
void hs_session_go_to(HsSession *self, int index);

/* Stops all work, and stays at the step shown. */
void hs_session_cancel(HsSession *self);

/* Borrowed, for its progress. */
HsWorker *hs_session_get_worker(HsSession *self);

bool hs_session_can_undo(HsSession *self);
bool hs_session_can_redo(HsSession *self);
void hs_session_undo(HsSession *self);
void hs_session_redo(HsSession *self);

/* Whether the run holds unsaved work that took long or was marked by hand. */
bool hs_session_is_precious(HsSession *self);

/* Whether the run is the one last saved or loaded; or that one, taken further or changed on the
 * way. */
bool hs_session_is_saved(HsSession *self);
bool hs_session_descends_from_saved(HsSession *self);

void hs_session_set_saved(HsSession *self, const HsRun *run);
