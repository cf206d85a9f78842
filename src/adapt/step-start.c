/* Steps from settings: the first one, and an existing one under new settings. */
#include "adapt/step-private.h"
#include "base/error.h"
#include "base/threads.h"
#include "mesh/refine.h"
#include "surface/bodies.h"
#include "surface/screen.h"

/* The faces of a polyhedron take the place of the octahedron. */
static HsMesh *named_mesh(const HsSettings *settings)
{
    const HsBody *body = settings->problem.body;
    if (settings->start_mesh)
        return settings->start_mesh->screen ? hs_mesh_with_screen(settings->start_mesh, NULL)
                                            : hs_mesh_ref(settings->start_mesh);
    if (g_str_equal(settings->mesh_name, "icosahedron"))
        return hs_mesh_new_icosahedron();
    return body && body->faces ? hs_mesh_ref(body->faces) : hs_mesh_new_octahedron();
}

static HsMesh *unrefined_mesh(const HsSettings *settings, GError **error)
{
    const HsBody *body = settings->problem.body;
    g_autoptr(HsMesh) mesh = named_mesh(settings);
    if (hs_body_suits_mesh(body, mesh))
        return mesh->body == body ? g_steal_pointer(&mesh) : hs_mesh_with_body(mesh, body);
    hs_usage_error(error, "The start mesh cuts across the edges of this surface, whose own faces "
                          "are its start mesh: choose no other");
    return NULL;
}

/* The coefficients that a run is sure to reach, from a mesh at step `index`. */
static double certain_size(const HsSettings *settings, double n_triangles, int index)
{
    const double per_triangle = settings->degree * settings->degree / 2.0;
    double size = per_triangle * n_triangles;
    if (settings->tolerance > 0)
        return size + 2;
    const bool counted = settings->last_step >= 0;
    if (settings->strategy != HS_STRATEGY_UNIFORM)
        return counted ? size + 2 : fmax(size + 2, settings->max_dofs);
    const double wanted = settings->max_dofs ? settings->max_dofs : counted ? INFINITY : 0;
    for (; size + 2 < wanted && size < 1e18 && (!counted || index < settings->last_step); index++)
        size *= 4;
    return size + 2;
}

static bool check_size(const HsSettings *settings, double n_triangles, int index, GError **error)
{
    const double size = certain_size(settings, n_triangles, index);
    if (size < 1e15 && !hs_solve_check_memory(size, settings->problem.body, settings->degree,
                                              settings->method, error))
        return false;
    if (size <= HS_MAX_UNKNOWNS)
        return true;
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT,
                "These refinements lead past the limit of %d unknowns", HS_MAX_UNKNOWNS);
    return false;
}

/* A meshed step. `problem` is nullable, and made if it is missing. */
static HsStep *step_on(const HsSettings *settings, const HsProblem *problem, const HsMesh *mesh,
                       int index, const HsProgress *progress, GError **error)
{
    g_autoptr(HsProblem) own =
        problem ? hs_problem_ref(problem) : hs_problem_new(&settings->problem, progress, error);
    if (!own)
        return NULL;
    g_autoptr(HsSpace) space =
        hs_space_new(mesh, settings->degree, settings->smoothness, progress, error);
    return space ? hs_step_new(settings, own, space, index) : NULL;
}

/* Whether a screen has no unknown, or in S_1^0 a piece with no midpoint off its rim. */
static bool is_too_coarse(const HsMesh *mesh, int degree)
{
    if (!mesh->screen)
        return false;
    for (HsTriangleId t = 0; degree == 1 && t < mesh->n_triangles; t++) {
        const HsEdgeId *edges = mesh->triangle_edges[t];
        if (mesh->screen[t] && hs_mesh_is_rim(mesh, edges[0]) && hs_mesh_is_rim(mesh, edges[1]) &&
            hs_mesh_is_rim(mesh, edges[2]))
            return true;
    }
    g_autoptr(HsSpace) space = hs_space_new(mesh, degree, 0, NULL, NULL);
    return space && space->dimension == 0;
}

static HsMesh *start_mesh(const HsSettings *settings, const char **note, const HsProgress *progress,
                          GError **error)
{
    g_autoptr(HsMesh) sphere = unrefined_mesh(settings, error);
    if (!sphere)
        return NULL;
    const char *screen = settings->problem.screen;
    bool fitted = false;
    g_autoptr(HsMesh) mesh =
        screen ? hs_screen_mesh(screen, sphere, &fitted, progress, error) : hs_mesh_ref(sphere);
    if (!mesh ||
        !check_size(settings, hs_mesh_surface_size(mesh) * pow(4, settings->level), 0, error))
        return NULL;
    int level = 0;
    for (; level < settings->level || is_too_coarse(mesh, settings->degree); level++) {
        hs_progress_update(progress, "Refining", pow(4, MIN(level - settings->level, 0)));
        g_autoptr(HsMesh) coarse = g_steal_pointer(&mesh);
        mesh = hs_mesh_refine_uniform(coarse, error);
        if (!mesh || !hs_progress_check(progress, error))
            return NULL;
    }
    *note = fitted                    ? "The start mesh was fitted to the rim of the screen."
            : level > settings->level ? "The start mesh was refined, to give the screen unknowns."
                                      : NULL;
    return g_steal_pointer(&mesh);
}

static HsStep *start(const HsSettings *settings, const HsProblem *problem,
                     const HsProgress *progress, GError **error)
{
    const gint64 began = g_get_monotonic_time();
    const char *note = NULL;
    g_autoptr(HsMesh) mesh = start_mesh(settings, &note, progress, error);
    HsStep *step = mesh ? step_on(settings, problem, mesh, 0, progress, error) : NULL;
    if (!step)
        return NULL;
    step->note = note;
    return hs_step_timed(step, began);
}

HsStep *hs_step_start(const HsSettings *settings, const HsProgress *progress, GError **error)
{
    if (!hs_settings_validate(settings, error) ||
        !hs_problem_spec_check_data(&settings->problem, error))
        return NULL;
    hs_threads_use(settings->threads);
    return start(settings, NULL, progress, error);
}

static bool same_start(const HsSettings *a, const HsSettings *b)
{
    return a->level == b->level && a->start_mesh == b->start_mesh &&
           g_strcmp0(a->problem.screen, b->problem.screen) == 0 &&
           hs_problem_spec_same_surface(&a->problem, &b->problem) &&
           (a->start_mesh || g_str_equal(a->mesh_name, b->mesh_name));
}

/* The latest stage that still holds, given the same problem and space. */
static HsStage standing_stage(const HsStep *step, const HsSettings *settings)
{
    const HsSettings *old = step->settings;
    bool lacks = settings->compute_error && !old->compute_error;
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        lacks |= hs_settings_computes(settings, id) && !step->indicators[id];
    /* A solution that cannot be computed again is worth more than what it lacks. */
    if ((lacks && hs_problem_spec_check_data(&settings->problem, NULL)) ||
        !hs_settings_same_probes(old, settings))
        return HS_STAGE_MESHED;
    const bool same_marks = old->strategy == settings->strategy &&
                            old->marking == settings->marking && old->xi == settings->xi &&
                            old->mark_ties == settings->mark_ties &&
                            old->sobolev == settings->sobolev;
    return same_marks ? HS_STAGE_MARKED : HS_STAGE_SOLVED;
}

static void change_sobolev(HsStep *step, HsEstimatorId id, double rise)
{
    const HsMesh *mesh = step->space->mesh;
    double *indicators = hs_step_array(mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        indicators[t] = step->indicators[id][t] * pow(hs_mesh_triangle_size(mesh, t), -rise);
    hs_step_take_indicators(step, id, indicators);
}

HsStep *hs_step_with_settings(const HsStep *step, const HsSettings *settings,
                              const HsProgress *progress, GError **error)
{
    if (!hs_settings_validate(settings, error))
        return NULL;
    hs_threads_use(settings->threads);
    const HsSettings *old = step->settings;
    const HsProblem *problem =
        hs_problem_spec_equal(&old->problem, &settings->problem) ? step->problem : NULL;
    const bool same_space =
        old->degree == settings->degree && old->smoothness == settings->smoothness;
    if (!(problem && same_space && same_start(old, settings)) &&
        !hs_problem_spec_check_data(&settings->problem, error))
        return NULL;
    const HsMesh *mesh = step->space->mesh;
    if (!same_start(old, settings) || (!same_space && is_too_coarse(mesh, settings->degree)))
        return start(settings, problem, progress, error);

    const bool same_size =
        same_space && old->last_step == settings->last_step && old->max_dofs == settings->max_dofs;
    if (!same_size && !check_size(settings, hs_mesh_surface_size(mesh), step->index, error))
        return NULL;
    if (!problem || !same_space) {
        const gint64 began = g_get_monotonic_time();
        HsStep *fresh = step_on(settings, problem, mesh, step->index, progress, error);
        if (!fresh)
            return NULL;
        fresh->statistics.seconds = step->index > 0 ? step->statistics.seconds : 0;
        return hs_step_timed(fresh, began);
    }

    HsStep *changed = hs_step_derive(step, standing_stage(step, settings));
    hs_settings_unref(changed->settings);
    changed->settings = hs_settings_ref(settings);
    if (!hs_settings_same_probes(old, settings))
        g_clear_pointer(&changed->dual_problem, hs_problem_unref);
    for (HsEstimatorId id = 0; id < HS_N_ESTIMATORS; id++)
        if (changed->indicators[id] && hs_estimator(id)->uses_sobolev &&
            old->sobolev != settings->sobolev)
            change_sobolev(changed, id, settings->sobolev - old->sobolev);
    return changed;
}

HsStep *hs_step_counted_from(const HsStep *step, const HsStep *first)
{
    if (first->index == 0)
        return hs_step_ref(step);
    HsStep *counted = hs_step_derive(step, step->stage);
    hs_settings_unref(counted->settings);
    HsSettings *settings = counted->settings = hs_settings_copy(step->settings);
    g_free(settings->mesh_name);
    g_clear_pointer(&settings->start_mesh, hs_mesh_unref);
    settings->mesh_name = g_strdup(HS_OWN_MESH);
    settings->start_mesh = hs_mesh_ref(first->space->mesh);
    settings->level = 0;
    if (settings->last_step > 0)
        settings->last_step = MAX(settings->last_step - first->index, 0);
    counted->index -= first->index;
    return counted;
}
