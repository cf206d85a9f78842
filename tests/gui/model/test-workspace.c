#include "app/model/brush.h"
#include "app/model/shelf.h"
#include "app/model/sources.h"
#include "app/model/study-wording.h"
#include "app/model/variations.h"
#include "gui/model/waiting.h"
#include "render/words/wording.h"

#define STRATEGIES "refine=uniform,residual,hierarchical"
#define DEGREES "degree=1,2,3"

static HsComparison *take(HsShelf *shelf, const HsSettings *settings, const char *variation)
{
    g_autoptr(HsStudy) plan = hs_variations_plan(variation, settings, NULL);
    return hs_shelf_take(shelf, plan);
}

static void settle_all(HsWorkspace *workspace)
{
    RUN_WHILE(hs_workspace_get_busy_worker(workspace));
}

static HsWorkspace *workspace_to(int32_t max_dofs)
{
    HsWorkspace *workspace = hs_workspace_new();
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_session_start(hs_workspace_get_session(workspace), settings);
    hs_player_set_limits(hs_workspace_get_player(workspace), (HsLimits){-1, max_dofs, 0});
    settle_all(workspace);
    return workspace;
}

static void test_comparison_finds_the_first_step_as_good(void)
{
    g_autoptr(HsWorkspace) workspace = workspace_to(250);
    hs_workspace_compare(workspace, STRATEGIES);
    settle_all(workspace);
    HsComparison *comparison = hs_workspace_get_comparison(workspace);
    const HsStep *uniform = hs_study_matched(hs_comparison_get_study(comparison), 0);
    g_assert_cmpint(hs_step_dofs(uniform), ==, 258);
    for (int which = 1; which < 3; which++) {
        const HsStep *step = hs_study_matched(hs_comparison_get_study(comparison), which);
        const HsStep *before = hs_run_step(hs_study_run(hs_comparison_get_study(comparison), which),
                                           hs_step_index(step) - 1);
        g_assert_cmpint(hs_step_settings(step)->strategy, ==, which);
        g_assert_cmpfloat(hs_step_error(step), <=, hs_step_error(uniform));
        g_assert_cmpfloat(hs_step_error(before), >, hs_step_error(uniform));
        g_assert_cmpint(hs_step_dofs(step), <, 100);
    }

    hs_comparison_choose(comparison, 1, G_MAXINT);
    g_assert_false(hs_study_has_reached(hs_comparison_get_study(comparison), 0));
    g_autofree char *words = hs_wording_comparison(hs_comparison_get_study(comparison));
    g_assert_nonnull(strstr(words, "<b>Uniform</b>: more than 258 unknowns"));
    g_autofree char *caption = hs_wording_comparison_caption(hs_comparison_get_study(comparison));
    g_assert_nonnull(strstr(caption, "Uniform "));
    g_assert_nonnull(strstr(caption, "not reached the chosen error"));
    hs_comparison_choose(comparison, 0, 0);
    g_autofree char *reached = hs_wording_comparison_caption(hs_comparison_get_study(comparison));
    g_assert_nonnull(strstr(reached, "Each sphere shows the first mesh that reaches"));
}

static void test_shelved_comparison_goes_on_where_it_was(void)
{
    g_autoptr(HsShelf) shelf = hs_shelf_new(0);
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->max_dofs = 18;
    HsComparison *first = take(shelf, settings, STRATEGIES);
    RUN_WHILE(!hs_comparison_get_chosen(first));
    g_autoptr(HsStep) start = hs_step_ref(hs_comparison_get_chosen(first));
    g_assert_true(hs_shelf_put(shelf, first));
    g_assert_false(hs_worker_is_busy(hs_comparison_get_worker(first)));

    g_object_unref(take(shelf, settings, DEGREES));
    g_assert_false(hs_shelf_is_empty(shelf));
    g_autoptr(HsComparison) again = take(shelf, settings, STRATEGIES);
    g_assert_true(hs_shelf_is_empty(shelf));
    RUN_WHILE(hs_worker_is_busy(hs_comparison_get_worker(again)));
    g_assert_true(hs_step_solution(hs_run_step(hs_study_run(hs_comparison_get_study(again), 0),
                                               0)) == hs_step_solution(start));
    for (int which = 0; which < 3; which++) {
        g_assert_true(hs_run_is_finished(hs_study_run(hs_comparison_get_study(again), which)));
        g_assert_cmpfloat(hs_comparison_get_unsaved_seconds(again), >, 0);
    }
    hs_comparison_set_saved(again, "study.hsphere", hs_comparison_get_study(again));
    g_assert_cmpfloat(hs_comparison_get_unsaved_seconds(again), ==, 0);

    for (int i = 0; i <= HS_SHELF_ROOM; i++) {
        settings->max_dofs++;
        const bool had_room = hs_shelf_put(shelf, take(shelf, settings, DEGREES));
        g_assert_cmpint(had_room, ==, i < HS_SHELF_ROOM);
    }
}

static void test_comparison_gives_the_score_of_marks_by_hand(void)
{
    g_autoptr(HsWorkspace) workspace = workspace_to(10);
    HsSession *session = hs_workspace_get_session(workspace);
    g_assert_null(hs_session_get_score(session));
    hs_session_mark_by_hand(session, 1, &(HsTriangleId){0}, true);
    g_autofree char *caption = hs_wording_caption(hs_session_get_step(session), HS_STAGE_MARKED);
    g_assert_nonnull(strstr(caption, "Of 8 triangles, the one chosen by hand carries "));
    g_assert_nonnull(strstr(caption, "% of the squared estimate"));

    hs_session_cycle(session);
    settle_all(workspace);
    hs_workspace_compare(workspace, STRATEGIES);
    settle_all(workspace);
    HsComparison *comparison = hs_workspace_get_comparison(workspace);
    hs_comparison_choose(comparison, 0, 0);
    g_autofree char *words = hs_wording_comparison(hs_comparison_get_study(comparison));
    g_assert_true(g_regex_match_simple("^To reach error 91.1%\n", words, 0, 0));
    g_assert_nonnull(strstr(words, "\n<b>By hand</b>: 6 unknowns"));
    hs_comparison_choose(comparison, 0, 1);
    g_autofree char *later = hs_wording_comparison(hs_comparison_get_study(comparison));
    g_assert_nonnull(strstr(later, "\n<b>By hand</b>: 9 unknowns for error "));
}

static void test_comparison_ends_when_the_settings_rule_it_out(void)
{
    g_autoptr(HsWorkspace) workspace = workspace_to(10);
    g_assert_true(hs_workspace_compare(workspace, STRATEGIES));
    g_assert_false(hs_workspace_compare(workspace, "xi=0.5"));
    g_assert_nonnull(hs_workspace_get_comparison(workspace));
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    settings->degree = 2;
    hs_session_change(hs_workspace_get_session(workspace), settings, NULL);
    settle_all(workspace);
    g_assert_null(hs_workspace_get_comparison(workspace));
}

static void test_comparison_of_degrees_follows_the_settings(void)
{
    g_autoptr(HsWorkspace) workspace = workspace_to(30);
    hs_workspace_compare(workspace, DEGREES);
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(workspace);
    settings->strategy = HS_STRATEGY_HIERARCHICAL;
    settings->xi = 0.8;
    hs_session_change(hs_workspace_get_session(workspace), settings, NULL);
    settle_all(workspace);
    for (int which = 0; which < 3; which++) {
        const HsStep *last = hs_run_last(
            hs_study_run(hs_comparison_get_study(hs_workspace_get_comparison(workspace)), which));
        g_assert_cmpint(hs_step_space(last)->degree, ==, which + 1);
        g_assert_cmpint(hs_step_dofs(last), >=, 30);
        g_assert_cmpint(hs_step_settings(last)->strategy, ==, HS_STRATEGY_RESIDUAL);
        g_assert_cmpfloat(hs_step_settings(last)->xi, ==, 0.8);
    }
}

static void test_mesh_follows_a_dragged_source(void)
{
    g_autoptr(HsWorkspace) workspace = workspace_to(0);
    HsSession *session = hs_workspace_get_session(workspace);
    for (int i = 0; i < 5; i++) {
        hs_session_cycle(session);
        settle_all(workspace);
    }
    for (int lat = 80; lat >= 0; lat -= 10)
        hs_sources_move(workspace, hs_vec3_from_lon_lat(0, lat));
    settle_all(workspace);

    const HsStep *step = hs_session_get_step(session);
    g_assert_cmpint(hs_step_index(step), ==, 5);
    g_assert_null(hs_step_settings(step)->problem.example);
    g_assert_cmpfloat_with_epsilon(hs_step_settings(step)->problem.sources[0].position.x, 0.95,
                                   1e-12);
    int near = 0;
    for (HsVertexId v = 0; v < hs_step_mesh(step)->n_vertices; v++)
        near += hs_step_mesh(step)->vertices[v].x > 0.9;
    g_assert_cmpint(near, >, hs_step_mesh(step)->n_vertices / 3);

    hs_session_undo(session);
    g_assert_cmpstr(hs_session_get_settings(session)->problem.example, ==, "f1");
}

static const HsScene *wait_for_scene(HsSceneCache *cache, const HsStep *step, HsFieldKind field,
                                     const char **excuse)
{
    RUN_WHILE(!hs_scene_cache_get(cache, step, field, 1.1, excuse));
    return hs_scene_cache_get(cache, step, field, 1.1, excuse);
}

static void test_scenes_are_shared_and_keep_to_their_budget(void)
{
    g_autoptr(HsSession) session = session_at_step(6);
    const HsRun *run = hs_session_get_run(session);
    g_autoptr(HsSceneCache) cache = hs_scene_cache_new(1);
    const char *excuse = NULL;
    for (int i = 0; i < hs_run_length(run); i++)
        wait_for_scene(cache, hs_run_step(run, i), HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL,
                       &excuse);
    g_autoptr(HsStep) marked = hs_step_mark(hs_run_last(run));
    g_assert_nonnull(
        hs_scene_cache_get(cache, marked, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, 1, &excuse));
    g_assert_nonnull(hs_scene_cache_get(cache, hs_run_step(run, 4),
                                        HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, 1, &excuse));
    g_assert_null(hs_scene_cache_get(cache, hs_run_step(run, 3),
                                     HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, 1, &excuse));
    wait_for_scene(cache, hs_run_step(run, 3), HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL,
                   &excuse);
}

static void test_missing_field_gives_the_mesh_and_a_reason(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_autoptr(HsStep) step = hs_step_start(settings, NULL, NULL);
    g_autoptr(HsSceneCache) cache = hs_scene_cache_new(1);
    const char *excuse = NULL;
    const HsScene *scene =
        wait_for_scene(cache, step, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, &excuse);
    g_assert_cmpint(hs_scene_field(scene), ==, HS_FIELD_MESH);
    g_assert_nonnull(excuse);
}

static void test_locked_range_ends_with_its_field(void)
{
    g_autoptr(HsLook) look = hs_look_new();
    const HsView *view = &hs_look_get(look)->view;
    hs_look_set_drawn_scale(
        look,
        &(HsScale){.kind = HS_SCALE_LOG, .colour_map = HS_COLOUR_MAP_VIRIDIS, .low = 2, .high = 5});
    g_object_set(look, "range-locked", TRUE, NULL);
    g_assert_true(view->range_locked && view->low == 2 && view->high == 5);
    g_object_set(look, "field", HS_FIELD_ERROR, NULL);
    g_assert_false(view->range_locked);
    g_assert_cmpint(view->scale, ==, HS_SCALE_AUTO);
    g_assert_cmpint(view->colour_map, ==, HS_COLOUR_MAP_AUTO);
}

static void test_brush_takes_the_triangles_within_its_radius(void)
{
    g_autoptr(HsMesh) mesh = hs_mesh_new_octahedron();
    const HsVec3 corner = mesh->vertices[mesh->triangles[0][0]];
    const double radii[] = {0.1, 1, 2};
    const unsigned counts[] = {1, 4, 8};
    for (size_t i = 0; i < G_N_ELEMENTS(radii); i++) {
        g_autoptr(GArray) triangles = g_array_new(FALSE, FALSE, sizeof(HsTriangleId));
        hs_brush_collect(mesh, 0, corner, radii[i], triangles);
        g_assert_cmpuint(triangles->len, ==, counts[i]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/workspace/comparison-finds-the-first-step-as-good",
                    test_comparison_finds_the_first_step_as_good);
    g_test_add_func("/workspace/comparison-gives-the-score-of-marks-by-hand",
                    test_comparison_gives_the_score_of_marks_by_hand);
    g_test_add_func("/workspace/comparison-ends-when-the-settings-rule-it-out",
                    test_comparison_ends_when_the_settings_rule_it_out);
    g_test_add_func("/workspace/comparison-of-degrees-follows-the-settings",
                    test_comparison_of_degrees_follows_the_settings);
    g_test_add_func("/workspace/shelved-comparison-goes-on-where-it-was",
                    test_shelved_comparison_goes_on_where_it_was);
    g_test_add_func("/workspace/mesh-follows-a-dragged-source", test_mesh_follows_a_dragged_source);
    g_test_add_func("/workspace/scenes-are-shared-and-keep-to-their-budget",
                    test_scenes_are_shared_and_keep_to_their_budget);
    g_test_add_func("/workspace/missing-field-gives-the-mesh-and-a-reason",
                    test_missing_field_gives_the_mesh_and_a_reason);
    g_test_add_func("/workspace/locked-range-ends-with-its-field",
                    test_locked_range_ends_with_its_field);
    g_test_add_func("/workspace/brush-takes-the-triangles-within-its-radius",
                    test_brush_takes_the_triangles_within_its_radius);
    return g_test_run();
}
