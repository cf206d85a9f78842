#include "app/model/player.h"
#include "app/model/undo.h"
#include "gui/model/waiting.h"
#include "problem/gallery.h"

static void assert_at(HsSession *session, int index, HsStage stage, int length)
{
    g_assert_cmpint(hs_step_index(hs_session_get_step(session)), ==, index);
    g_assert_cmpint(hs_session_get_stage(session), ==, stage);
    g_assert_cmpint(hs_run_length(hs_session_get_run(session)), ==, length);
}

static bool is_busy(HsSession *session)
{
    return hs_worker_is_busy(hs_session_get_worker(session));
}

static void change_xi(HsSession *session, double xi, const char *gesture)
{
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_session_get_settings(session));
    settings->xi = xi;
    hs_session_change(session, settings, gesture);
}

static void test_stages_follow_in_order(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    assert_at(session, 0, HS_STAGE_SOLVED, 1);
    g_assert_cmpfloat_with_epsilon(hs_step_statistics(hs_session_get_step(session))->relative_error,
                                   0.91091, 1e-3);
    hs_session_next(session);
    settle(session);
    assert_at(session, 0, HS_STAGE_MARKED, 1);
    hs_session_next(session);
    settle(session);
    assert_at(session, 1, HS_STAGE_MESHED, 2);
    g_assert_cmpint(hs_session_get_next_stage(session), ==, HS_STAGE_SOLVED);
}

static void test_presses_during_work_count_up_to_a_cycle(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    for (int i = 0; i < 10; i++)
        hs_session_next(session);
    settle(session);
    assert_at(session, 1, HS_STAGE_SOLVED, 2);
}

static void test_steps_asked_for_during_work_count_up_to_three(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    hs_session_cycle(session);
    hs_session_cycle(session);
    RUN_WHILE(hs_step_index(hs_session_get_step(session)) == 0);
    g_assert_cmpint(hs_step_index(hs_session_get_step(session)), ==, 1);
    settle(session);
    assert_at(session, 2, HS_STAGE_SOLVED, 3);

    for (int i = 0; i < 10; i++)
        hs_session_cycle(session);
    hs_session_next(session);
    settle(session);
    assert_at(session, 5, HS_STAGE_SOLVED, 6);
}

static void test_history_is_not_recomputed(void)
{
    g_autoptr(HsSession) session = session_at_step(4);
    const HsStep *third = hs_run_step(hs_session_get_run(session), 3);
    hs_session_go_to(session, 2);
    assert_at(session, 2, HS_STAGE_SOLVED, 5);
    hs_session_cycle(session);
    g_assert_false(is_busy(session));
    g_assert_true(hs_session_get_step(session) == third);
    hs_session_previous(session);
    assert_at(session, 3, HS_STAGE_MESHED, 5);
}

static void test_change_at_old_step_continues_and_is_undone(void)
{
    g_autoptr(HsSession) session = session_at_step(4);
    const HsStep *last = hs_session_get_step(session);
    hs_session_go_to(session, 2);
    const HsStep *before = hs_session_get_step(session);
    change_xi(session, 0.95, NULL);
    settle(session);
    assert_at(session, 2, HS_STAGE_MARKED, 3);
    const HsStep *after = hs_session_get_step(session);
    g_assert_true(hs_step_solution(after) == hs_step_solution(before));
    g_assert_cmpint(hs_step_statistics(after)->n_marked, >, hs_step_statistics(before)->n_marked);

    hs_session_undo(session);
    assert_at(session, 2, HS_STAGE_SOLVED, 5);
    g_assert_true(hs_run_last(hs_session_get_run(session)) == last);
    hs_session_redo(session);
    g_assert_true(hs_session_get_step(session) == after);
}

static void test_undo_first_takes_back_a_change_under_way(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    change_xi(session, 0.5, NULL);
    settle(session);
    change_xi(session, 0.9, NULL);
    hs_session_undo(session);
    settle(session);
    g_assert_cmpfloat(hs_session_get_settings(session)->xi, ==, 0.5);
}

static void test_a_drag_ends_at_its_last_value_and_is_one_undo(void)
{
    g_autoptr(HsSession) session = session_at_step(2);
    for (int hundredths = 10; hundredths <= 90; hundredths++) {
        change_xi(session, hundredths / 100.0, "xi");
        g_main_context_iteration(NULL, hundredths % 7 == 0);
    }
    settle(session);
    g_assert_cmpfloat(hs_step_settings(hs_session_get_step(session))->xi, ==, 0.9);
    hs_session_undo(session);
    g_assert_cmpfloat(hs_step_settings(hs_session_get_step(session))->xi, ==, 0.7);
    g_assert_false(hs_session_can_undo(session));
}

static void test_new_degree_keeps_the_mesh_and_new_problem_restarts(void)
{
    g_autoptr(HsSession) session = session_at_step(2);
    const HsMesh *mesh = hs_step_mesh(hs_session_get_step(session));
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_session_get_settings(session));
    settings->degree = 2;
    hs_session_change(session, settings, NULL);
    settle(session);
    assert_at(session, 2, HS_STAGE_SOLVED, 3);
    g_assert_cmpint(hs_step_dofs(hs_session_get_step(session)), ==,
                    mesh->n_vertices + mesh->n_edges);

    g_assert_true(hs_gallery_load("f2", &settings->problem, NULL));
    hs_session_change(session, settings, NULL);
    settle(session);
    assert_at(session, 0, HS_STAGE_SOLVED, 1);
}

static void test_refused_settings_leave_the_run_alone(void)
{
    g_autoptr(HsSession) session = session_at_step(1);
    g_autoptr(GString) notice = g_string_new(NULL);
    g_signal_connect(session, "notice", G_CALLBACK(keep_notice), notice);
    const HsStep *before = hs_session_get_step(session);
    change_xi(session, 7, NULL);
    settle(session);
    g_assert_nonnull(strchr(notice->str, '7'));
    g_assert_true(hs_session_get_step(session) == before);
    g_assert_true(hs_session_get_settings(session) == hs_step_settings(before));
    g_assert_false(hs_session_can_undo(session));
}

static void test_cancel_keeps_the_last_finished_step(void)
{
    g_autoptr(HsSession) session = session_at_step(2);
    hs_session_cycle(session);
    hs_session_cancel(session);
    g_assert_false(is_busy(session));
    settle(session);
    assert_at(session, 2, HS_STAGE_SOLVED, 3);
    hs_session_cycle(session);
    settle(session);
    assert_at(session, 3, HS_STAGE_SOLVED, 4);
}

static void test_marks_by_hand_are_refined_and_precious(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    g_assert_false(hs_session_is_precious(session));
    hs_session_mark_by_hand(session, 1, (HsTriangleId[]){5}, true);
    g_assert_cmpint(hs_step_statistics(hs_session_get_step(session))->n_marked, ==, 1);
    hs_session_cycle(session);
    settle(session);
    g_assert_cmpint(hs_step_marks(hs_run_step(hs_session_get_run(session), 0))[5], ==, 1);
    g_assert_true(hs_session_is_precious(session));
    hs_session_set_saved(session, hs_session_get_run(session));
    g_assert_false(hs_session_is_precious(session));
    g_assert_true(hs_session_is_saved(session));

    hs_session_cycle(session);
    settle(session);
    g_assert_false(hs_session_is_saved(session));
    g_assert_true(hs_session_descends_from_saved(session));
    hs_session_start(session, hs_session_get_settings(session));
    settle(session);
    g_assert_false(hs_session_descends_from_saved(session));
}

static void test_long_work_is_precious(void)
{
    g_autoptr(HsSession) session = session_at_step(1);
    g_assert_false(hs_session_is_precious(session));
    ((HsStatistics *)hs_step_statistics(hs_session_get_step(session)))->seconds += 60;
    g_assert_true(hs_session_is_precious(session));
}

static void test_no_marks_cannot_be_refined(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    g_autoptr(GString) notice = g_string_new(NULL);
    g_signal_connect(session, "notice", G_CALLBACK(keep_notice), notice);
    hs_session_mark_by_hand(session, 1, (HsTriangleId[]){5}, true);
    hs_session_mark_by_hand(session, 1, (HsTriangleId[]){5}, false);
    hs_session_next(session);
    g_assert_nonnull(strstr(notice->str, "nothing to refine"));
    hs_session_mark_by_rule(session);
    settle(session);
    g_assert_cmpint(hs_step_statistics(hs_session_get_step(session))->n_marked, >, 0);
}

static const HsStep *play(HsSession *session, HsLimits limits)
{
    g_autoptr(HsPlayer) player = hs_player_new(session, 0);
    hs_player_set_limits(player, limits);
    hs_player_set_playing(player, true);
    RUN_WHILE(hs_player_is_playing(player));
    return hs_session_get_step(session);
}

static void test_play_stops_at_each_limit(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    g_assert_cmpint(hs_step_index(play(session, (HsLimits){2, 0, 0})), ==, 2);

    const HsStep *step = play(session, (HsLimits){-1, 40, 0});
    g_assert_cmpint(hs_step_dofs(step), >=, 40);
    g_assert_cmpint(hs_step_dofs(hs_run_step(hs_session_get_run(session), hs_step_index(step) - 1)),
                    <, 40);

    const double tolerance = 0.7 * hs_step_estimate(step) / hs_step_statistics(step)->norm;
    step = play(session, (HsLimits){-1, 0, tolerance});
    g_assert_cmpfloat(hs_step_estimate(step) / hs_step_statistics(step)->norm, <=, tolerance);
    g_assert_cmpint(hs_step_dofs(step), <, 200);
}

static int count_undos(HsUndo *undo, HsSnapshot *state)
{
    int count = 0;
    for (; hs_undo_can_undo(undo); count++)
        hs_undo_undo(undo, state);
    return count;
}

static void test_undo_keeps_to_its_budget(void)
{
    g_autoptr(HsSession) session = session_at_step(0);
    g_autoptr(HsUndo) undo = hs_undo_new(7 * hs_undo_step_bytes(hs_session_get_step(session)) / 2);
    HsSnapshot state = {hs_run_copy(hs_session_get_run(session)), 1};
    for (int i = 0; i < 10; i++) {
        hs_session_start(session, hs_session_get_settings(session));
        settle(session);
        hs_undo_push(undo, state, hs_session_get_run(session));
        state.run = hs_run_copy(hs_session_get_run(session));
    }
    g_assert_cmpint(count_undos(undo, &state), ==, 3);
    hs_run_free(state.run);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/session/stages-follow-in-order", test_stages_follow_in_order);
    g_test_add_func("/session/presses-during-work-count-up-to-a-cycle",
                    test_presses_during_work_count_up_to_a_cycle);
    g_test_add_func("/session/steps-asked-for-during-work-count-up-to-three",
                    test_steps_asked_for_during_work_count_up_to_three);
    g_test_add_func("/session/history-is-not-recomputed", test_history_is_not_recomputed);
    g_test_add_func("/session/change-at-old-step-continues-and-is-undone",
                    test_change_at_old_step_continues_and_is_undone);
    g_test_add_func("/session/a-drag-ends-at-its-last-value-and-is-one-undo",
                    test_a_drag_ends_at_its_last_value_and_is_one_undo);
    g_test_add_func("/session/new-degree-keeps-the-mesh-and-new-problem-restarts",
                    test_new_degree_keeps_the_mesh_and_new_problem_restarts);
    g_test_add_func("/session/refused-settings-leave-the-run-alone",
                    test_refused_settings_leave_the_run_alone);
    g_test_add_func("/session/cancel-keeps-the-last-finished-step",
                    test_cancel_keeps_the_last_finished_step);
    g_test_add_func("/session/marks-by-hand-are-refined-and-precious",
                    test_marks_by_hand_are_refined_and_precious);
    g_test_add_func("/session/long-work-is-precious", test_long_work_is_precious);
    g_test_add_func("/session/no-marks-cannot-be-refined", test_no_marks_cannot_be_refined);
    g_test_add_func("/session/play-stops-at-each-limit", test_play_stops_at_each_limit);
    g_test_add_func("/session/undo-keeps-to-its-budget", test_undo_keeps_to_its_budget);
    g_test_add_func("/session/undo-first-takes-back-a-change-under-way",
                    test_undo_first_takes_back_a_change_under_way);
    return g_test_run();
}
