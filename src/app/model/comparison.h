/* A study as the window computes it: in the background, with its runs abreast. Emits "changed" and
 * "notice" as a session does. */
#pragma once

#include "adapt/study.h"
#include "app/model/worker.h"

#define HS_TYPE_COMPARISON (hs_comparison_get_type())
G_DECLARE_FINAL_TYPE(HsComparison, hs_comparison, HS, COMPARISON, GObject)

/* Takes a copy, and starts on its unfinished runs at once. */
HsComparison *hs_comparison_new(const HsStudy *study);

/* Borrowed until the next "changed". */
const HsStudy *hs_comparison_get_study(HsComparison *self);

/* Whether it has the same planned runs. */
bool hs_comparison_is_of(HsComparison *self, const HsStudy *plan);

/* The step that the others are matched to; NULL until there is one. */
const HsStep *hs_comparison_get_chosen(HsComparison *self);
void hs_comparison_choose(HsComparison *self, int which, int index);
void hs_comparison_set_match(HsComparison *self, HsMatchKind kind);

/* Appends the runs of a study as they are; a notice tells if they do not fit. */
void hs_comparison_add(HsComparison *self, const HsStudy *study, bool only_added);
void hs_comparison_remove_added(HsComparison *self);

/* Cancelling keeps the steps that are finished, and resuming goes on from them. */
void hs_comparison_cancel(HsComparison *self);
void hs_comparison_resume(HsComparison *self);

/* The time spent since it was saved, the step under way included. */
double hs_comparison_get_unsaved_seconds(HsComparison *self);

/* Takes note of a file that holds `saved`: this study, perhaps at an earlier time. */
void hs_comparison_set_saved(HsComparison *self, const char *path, const HsStudy *saved);
const char *hs_comparison_get_path(HsComparison *self); /* nullable */
bool hs_comparison_is_saved(HsComparison *self);

/* Borrowed, for its progress. */
HsWorker *hs_comparison_get_worker(HsComparison *self);
