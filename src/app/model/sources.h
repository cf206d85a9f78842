/* Editing the point sources of a workspace's problem. Each change replays the run. */
#pragma once

#include "app/model/workspace.h"

/* Borrowed. None unless the problem is one of sources. */
const HsSource *hs_sources_list(HsWorkspace *workspace, size_t *count);

/* The one that the look selects, and on which the changes below act; NULL with no sources. */
const HsSource *hs_sources_selected(HsWorkspace *workspace);

/* The unit vector above a source; north for one at the centre. */
HsVec3 hs_sources_direction(HsWorkspace *workspace, const HsSource *source);

/* Below the surface, over its radius there. */
double hs_sources_depth(HsWorkspace *workspace, const HsSource *source);

/* Puts a new source under a unit vector, and selects it. Any other kind of problem is replaced. */
void hs_sources_add(HsWorkspace *workspace, HsVec3 direction);

void hs_sources_move(HsWorkspace *workspace, HsVec3 direction);
void hs_sources_tune(HsWorkspace *workspace, double depth, double weight);

/* The last source stays. */
void hs_sources_remove(HsWorkspace *workspace);

/* Back to turning, for when another problem has come: one stray click would replace it. */
void hs_sources_put_down_tool(HsWorkspace *workspace);
