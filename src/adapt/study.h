/* A study: a list of named runs, and the steps at which they are compared. */
#pragma once

#include "adapt/run.h"

#define HS_MAX_RUNS 8

/* Not thread-safe; a copy is cheap, since it shares the steps. */
typedef struct HsStudy HsStudy;

/* `variation` is the nullable text of --vary that the planned runs come from. */
HsStudy *hs_study_new(const char *variation);
HsStudy *hs_study_new_single(const HsRun *run);
HsStudy *hs_study_copy(const HsStudy *study);
void hs_study_free(HsStudy *study);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsStudy, hs_study_free)

/* All borrowed. The name is for programs and the title for people; both are plain UTF-8. */
typedef struct {
    const char *name, *title;
    const HsRun *run;           /* may be empty while it is planned */
    const HsSettings *settings; /* that it is computed by; NULL for a run that was added as it is */
} HsNamedRun;

int hs_study_length(const HsStudy *study);
HsNamedRun hs_study_get(const HsStudy *study, int which);
const char *hs_study_variation(const HsStudy *study);

static inline const HsRun *hs_study_run(const HsStudy *study, int which)
{
    return hs_study_get(study, which).run;
}

/* Copies it, with an empty run for NULL. A name that is taken gets a number. Fails with
 * HS_ERROR_USAGE past HS_MAX_RUNS. */
bool hs_study_append(HsStudy *study, HsNamedRun named, GError **error);

/* Appends every run of another study as it is, or only those that were added to that. */
bool hs_study_append_from(HsStudy *study, const HsStudy *other, bool only_added, GError **error);
void hs_study_remove_added(HsStudy *study);

/* Takes a copy in place of a run. */
void hs_study_set_run(HsStudy *study, int which, const HsRun *run);

/* The unfinished run with the fewest unknowns, so that the curves grow abreast, of those that have
 * no bit in `passed_over`; or −1. */
int hs_study_hindmost(const HsStudy *study, unsigned passed_over);

/* A planned run, taken on to its next solved step. The caller owns it. */
HsRun *hs_study_extend(const HsStudy *study, int which, const HsProgress *progress, GError **error);

typedef enum {
    HS_MATCH_ERROR, /* the first step with at most that error, or without one that estimate */
    HS_MATCH_SIZE,  /* the step with most nearly so many unknowns */
} HsMatchKind;

typedef struct {
    HsMatchKind kind;
    double level; /* 0 for the furthest that all the planned runs have come */
} HsMatch;

HsMatch hs_study_get_match(const HsStudy *study);
void hs_study_set_match(HsStudy *study, HsMatch match);

/* Matches the others to a step of one run. */
void hs_study_choose(HsStudy *study, int which, int index);

/* The level in force; NaN while nothing is solved. */
double hs_study_level(const HsStudy *study);

/* The run that was chosen, or else the one whose matched step is nearest to the level. */
int hs_study_lead(const HsStudy *study);

/* The step that meets the level, or failing that the last solved one; NULL if there is none. */
const HsStep *hs_study_matched(const HsStudy *study, int which);
bool hs_study_has_reached(const HsStudy *study, int which);

/* "error 9.83%" or "η = 0.161", whichever the runs are matched by. Free with g_free. */
char *hs_study_describe_error(const HsStudy *study, const HsStep *step);
