/* Reading and writing saved runs and studies, as jobs for a worker. */
#pragma once

#include "adapt/study.h"
#include "app/model/worker.h"
#include "io/run/options.h"
#include "render/common/view.h"

/* The input of either job, and the result: the same with the study and the view as in the file. */
typedef struct {
    char *path;
    HsStudy *study;
    HsView view;
    const HsOptions
        *options;       /* for reading: applied to the last step of a run; nullable, borrowed */
    char *view_changes; /* for reading: options for the view; nullable */
} HsSavedRun;

/* With copies of the path and of the nullable study. */
HsSavedRun *hs_saved_run_new(const char *path, const HsStudy *study, const HsView *view);
void hs_saved_run_free(HsSavedRun *saved);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsSavedRun, hs_saved_run_free)

const HsJob *hs_saved_run_reading(void);
const HsJob *hs_saved_run_writing(void);
