/* The probe that goal-oriented refinement aims at. Each change replays the run. */
#pragma once

#include "app/model/workspace.h"

/* Puts the first probe over a unit vector, at the look's altitude, and refines for it. */
void hs_goal_place(HsWorkspace *workspace, HsVec3 direction);

/* Takes it to the look's altitude, if there is one. */
void hs_goal_follow_altitude(HsWorkspace *workspace);

/* Back to residual refinement, for settings that are about to get another problem. */
void hs_goal_give_up(HsSettings *settings);
