/* The steps of a study that a file shows. */
#pragma once

#include "render/export/options.h"

typedef struct {
    const HsStudy *study; /* borrowed; at least one of its runs is not empty */
    int n_steps;          /* 0 for the last solved step of a lone run, or the matched ones */
    int steps[HS_MAX_PANELS];
} HsSelection;

/* From "0,3,6". Fails with HS_ERROR_USAGE, also as hs_selection_check does. */
bool hs_selection_parse(HsSelection *selection, const char *text, GError **error);

/* Fails with HS_ERROR_USAGE if a run lacks a step, or the panels are too many. */
bool hs_selection_check(const HsSelection *selection, GError **error);

typedef struct {
    int run;
    const HsStep *step;
} HsSelected;

/* Run by run. Returns their number, which is at least 1. */
int hs_selection_list(const HsSelection *selection, HsSelected selected[HS_MAX_PANELS]);
