#include "app/model/sources.h"

#define NEW_DEPTH 0.1

const HsSource *hs_sources_list(HsWorkspace *workspace, size_t *count)
{
    const HsSettings *settings = hs_session_get_settings(hs_workspace_get_session(workspace));
    *count = settings ? settings->problem.n_sources : 0;
    return settings ? settings->problem.sources : NULL;
}

static size_t selected_index(HsWorkspace *workspace, size_t count)
{
    return MIN(hs_look_get(hs_workspace_get_look(workspace))->source, count - 1);
}

const HsSource *hs_sources_selected(HsWorkspace *workspace)
{
    size_t count = 0;
    const HsSource *sources = hs_sources_list(workspace, &count);
    return count > 0 ? &sources[selected_index(workspace, count)] : NULL;
}

static const HsBody *body_of(HsWorkspace *workspace)
{
    return hs_session_get_settings(hs_workspace_get_session(workspace))->problem.body;
}

HsVec3 hs_sources_direction(HsWorkspace *workspace, const HsSource *source)
{
    const HsVec3 ray = hs_body_to_ball(body_of(workspace), source->position);
    return hs_vec3_norm(ray) < 1e-150 ? (HsVec3){0, 0, 1} : hs_vec3_normalize(ray);
}

double hs_sources_depth(HsWorkspace *workspace, const HsSource *source)
{
    return 1 - hs_vec3_norm(hs_body_to_ball(body_of(workspace), source->position));
}

static HsVec3 position_under(HsWorkspace *workspace, HsVec3 direction, double depth)
{
    return hs_body_from_ball(body_of(workspace), hs_vec3_scale(direction, 1 - depth));
}

static void replay(HsWorkspace *workspace, HsSettings *settings, const char *gesture)
{
    g_clear_pointer(&settings->problem.example, g_free);
    hs_session_replay(hs_workspace_get_session(workspace), settings, gesture);
}

void hs_sources_add(HsWorkspace *workspace, HsVec3 direction)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    HsProblemSpec *problem = &settings->problem;
    if (problem->kind != HS_PROBLEM_SOURCES) {
        hs_problem_spec_restate(problem);
        g_clear_pointer(&problem->screen, g_free);
    }
    const unsigned index = problem->n_sources++;
    problem->sources = g_renew(HsSource, problem->sources, problem->n_sources);
    problem->sources[index] = (HsSource){position_under(workspace, direction, NEW_DEPTH), 1};
    replay(workspace, settings, "move source");
    g_object_set(hs_workspace_get_look(workspace), "source", index, NULL);
}

static void replace_selected(HsWorkspace *workspace, HsSource source, const char *gesture)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    settings->problem.sources[selected_index(workspace, settings->problem.n_sources)] = source;
    replay(workspace, settings, gesture);
}

void hs_sources_move(HsWorkspace *workspace, HsVec3 direction)
{
    const HsSource *source = hs_sources_selected(workspace);
    if (!source)
        return;
    const HsVec3 position =
        position_under(workspace, direction, hs_sources_depth(workspace, source));
    replace_selected(workspace, (HsSource){position, source->weight}, "move source");
}

void hs_sources_tune(HsWorkspace *workspace, double depth, double weight)
{
    const HsSource *source = hs_sources_selected(workspace);
    if (!source)
        return;
    const HsVec3 position =
        position_under(workspace, hs_sources_direction(workspace, source), depth);
    replace_selected(workspace, (HsSource){position, weight}, "tune source");
}

void hs_sources_remove(HsWorkspace *workspace)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    if (settings->problem.n_sources < 2)
        return;
    HsProblemSpec *problem = &settings->problem;
    for (size_t i = selected_index(workspace, problem->n_sources) + 1; i < problem->n_sources; i++)
        problem->sources[i - 1] = problem->sources[i];
    problem->n_sources--;
    replay(workspace, settings, NULL);
}

void hs_sources_put_down_tool(HsWorkspace *workspace)
{
    HsLook *look = hs_workspace_get_look(workspace);
    if (hs_look_get(look)->tool == HS_TOOL_SOURCES || hs_look_get(look)->tool == HS_TOOL_PROBE)
        g_object_set(look, "tool", HS_TOOL_TURN, NULL);
}
