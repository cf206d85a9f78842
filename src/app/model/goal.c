#include "app/model/goal.h"

void hs_goal_place(HsWorkspace *workspace, HsVec3 direction)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    double radius = hs_look_get(hs_workspace_get_look(workspace))->view.radius;
    if (!settings->problem.screen && settings->problem.interior != (radius < 1))
        radius = 1 / radius;
    settings->n_probes = MAX(settings->n_probes, 1);
    settings->probes = g_renew(HsProbe, settings->probes, settings->n_probes);
    settings->probes[0] = (HsProbe){hs_vec3_lon(direction), hs_vec3_lat(direction), radius};
    settings->strategy = HS_STRATEGY_GOAL;
    hs_session_replay(hs_workspace_get_session(workspace), settings, "move probe");
}

void hs_goal_follow_altitude(HsWorkspace *workspace)
{
    const HsSettings *settings = hs_session_get_settings(hs_workspace_get_session(workspace));
    if (settings && settings->strategy == HS_STRATEGY_GOAL)
        hs_goal_place(workspace,
                      hs_vec3_from_lon_lat(settings->probes[0].lon, settings->probes[0].lat));
}

void hs_goal_give_up(HsSettings *settings)
{
    if (settings->strategy != HS_STRATEGY_GOAL)
        return;
    settings->strategy = HS_STRATEGY_RESIDUAL;
    settings->n_probes = 0;
}
