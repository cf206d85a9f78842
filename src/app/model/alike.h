/* In what two settings agree. */
#pragma once

#include "adapt/settings.h"

static inline bool hs_settings_start_alike(const HsSettings *a, const HsSettings *b)
{
    return hs_problem_spec_equal(&a->problem, &b->problem) && a->level == b->level &&
           a->start_mesh == b->start_mesh && g_strcmp0(a->mesh_name, b->mesh_name) == 0;
}

static inline bool hs_settings_mark_alike(const HsSettings *a, const HsSettings *b)
{
    return a->xi == b->xi && a->marking == b->marking && a->mark_ties == b->mark_ties;
}

/* Whether they lead through the same steps to the same end. */
static inline bool hs_settings_run_alike(const HsSettings *a, const HsSettings *b)
{
    return hs_settings_start_alike(a, b) && hs_settings_mark_alike(a, b) &&
           a->degree == b->degree && a->smoothness == b->smoothness && a->strategy == b->strategy &&
           a->sobolev == b->sobolev && a->last_step == b->last_step && a->max_dofs == b->max_dofs &&
           a->tolerance == b->tolerance && hs_settings_same_probes(a, b);
}
