/* The main thread reads all that the window would while workers solve, build scenes and save. Its
 * purpose is to be run under ThreadSanitizer: scripts/sanitize thread. */
#include <glib/gstdio.h>
#include <stdatomic.h>

#include "app/model/run-jobs.h"
#include "app/model/sources.h"
#include "gui/model/waiting.h"
#include "render/words/wording.h"

#define N_MOVES 300

typedef struct {
    HsWorkspace *workspace;
    GRand *random;
    char *path;
    int n_solved, n_scenes, n_saved; /* seen, to show that the storm reached them */
} Storm;

static void read_step(Storm *storm, const HsStep *step)
{
    const HsMesh *mesh = hs_step_mesh(step);
    g_assert_true(hs_mesh_validate(mesh, NULL));
    if (hs_step_stage(step) == HS_STAGE_MESHED)
        return;
    double squares = 0;
    int32_t n_marked = 0;
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++) {
        squares += hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL)[t] *
                   hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL)[t];
        n_marked += hs_step_marks(step) && hs_step_marks(step)[t];
    }
    g_assert_cmpfloat_with_epsilon(
        sqrt(squares) / hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL], 1, 1e-12);
    g_assert_true(hs_step_stage(step) != HS_STAGE_MARKED ||
                  n_marked == hs_step_statistics(step)->n_marked);
    for (HsCoefficientId i = 0; i < hs_step_space(step)->n_coefficients; i++)
        g_assert_true(isfinite(hs_step_solution(step)[i]));
    storm->n_solved++;
}

static void look_at_everything(Storm *storm)
{
    const HsStep *step = hs_workspace_get_step(storm->workspace);
    if (!step)
        return;
    read_step(storm, step);
    g_free(hs_wording_caption(step, hs_workspace_get_stage(storm->workspace)));

    HsWorker *worker = hs_workspace_get_busy_worker(storm->workspace);
    double fraction = 0;
    if (worker && hs_worker_get_progress(worker, &fraction))
        g_assert_true(fraction >= 0 && fraction <= 1);

    const char *excuse = NULL;
    const HsView *view = &hs_look_get(hs_workspace_get_look(storm->workspace))->view;
    const HsScene *scene = hs_scene_cache_get(hs_workspace_get_scenes(storm->workspace), step,
                                              view->field, view->radius, &excuse);
    if (!scene)
        return;
    const HsPicture picture = hs_picture_new(scene, view);
    HsPick pick;
    g_assert_true(hs_picture_pick(&picture, 100, 100, 47, 41, &pick));
    g_free(hs_wording_readout(scene, &pick));
    storm->n_scenes++;
}

static void on_saved(GObject *worker, GAsyncResult *result, void *user_data)
{
    g_autoptr(HsSavedRun) saved = hs_worker_run_finish(result, NULL);
    if (saved)
        ((Storm *)user_data)->n_saved++;
}

static void save(Storm *storm)
{
    const HsRun *run = hs_session_get_run(hs_workspace_get_session(storm->workspace));
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    hs_workspace_run_file_job(storm->workspace, hs_saved_run_writing(),
                              hs_saved_run_new(storm->path, study, NULL), on_saved, storm);
}

static void change_settings(Storm *storm)
{
    g_autoptr(HsSettings) settings = hs_workspace_copy_settings(storm->workspace);
    settings->xi = g_rand_double_range(storm->random, 0.3, 0.8);
    settings->strategy = HS_STRATEGY_RESIDUAL + g_rand_boolean(storm->random);
    hs_session_change(hs_workspace_get_session(storm->workspace), settings, "xi");
}

static void move_at_random(Storm *storm)
{
    HsWorkspace *workspace = storm->workspace;
    HsSession *session = hs_workspace_get_session(workspace);
    const int number = g_rand_int_range(storm->random, 0, 6);
    switch (g_rand_int_range(storm->random, 0, 14)) {
    case 0:
        hs_workspace_cancel(workspace);
        break;
    case 1:
        hs_workspace_go_to(workspace, number);
        break;
    case 2:
        change_settings(storm);
        break;
    case 3:
        hs_session_mark_by_hand(session, 1, &number, true);
        break;
    case 4:
        (number % 2 ? hs_session_undo : hs_session_redo)(session);
        break;
    case 5:
        g_object_set(hs_workspace_get_look(workspace), "field", 2 * number, NULL);
        break;
    case 6:
        hs_sources_move(workspace, hs_vec3_from_lon_lat(50 * number, 40));
        break;
    case 7:
        if (number < 2)
            hs_workspace_compare(workspace, "refine=uniform,residual,hierarchical");
        else
            hs_workspace_end_comparison(workspace);
        break;
    case 8:
        save(storm);
        break;
    default:
        hs_session_next(session);
    }
}

static void test_a_storm_of_commands_shares_only_finished_steps(void)
{
    g_autofree char *folder = g_dir_make_tmp("hypersphere-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "storm.hsphere", NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    g_autoptr(HsWorkspace) workspace = hs_workspace_new();
    Storm storm = {.workspace = workspace, .random = random, .path = path};
    HsSession *session = hs_workspace_get_session(workspace);
    g_signal_connect_swapped(workspace, "changed", G_CALLBACK(look_at_everything), &storm);

    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_player_set_limits(hs_workspace_get_player(workspace), (HsLimits){-1, 18, 0});
    hs_session_start(session, settings);
    settle(session);
    for (int i = 0; i < N_MOVES; i++) {
        move_at_random(&storm);
        look_at_everything(&storm);
        for (int waits = g_rand_int_range(random, 0, 4);
             waits > 0 && hs_workspace_get_busy_worker(workspace); waits--)
            g_main_context_iteration(NULL, TRUE);
    }
    save(&storm);
    RUN_WHILE(hs_workspace_get_busy_worker(workspace));
    settle(session);

    g_assert_cmpint(storm.n_solved, >, N_MOVES / 2);
    g_assert_cmpint(storm.n_scenes, >, 0);
    g_assert_cmpint(storm.n_saved, >, 0);
    g_assert_cmpint(g_unlink(path), ==, 0);
    g_rmdir(folder);
}

#ifdef __SANITIZE_THREAD__
static int unguarded;
static atomic_bool written;

static void *write_unguarded(const void *input, const HsProgress *progress, GError **error)
{
    unguarded = 1;
    atomic_store_explicit(&written, true, memory_order_relaxed);
    return &unguarded;
}

static void ignore_result(GObject *worker, GAsyncResult *result, void *user_data)
{
}

/* Shows that the wrappers and the suppressions have not blinded the check. */
static void test_a_result_read_before_its_hand_over_is_reported(void)
{
    if (g_test_subprocess()) {
        static const HsJob job = {write_unguarded, g_free, NULL};
        hs_worker_run_async(hs_worker_new(), &job, NULL, ignore_result, NULL);
        while (!atomic_load_explicit(&written, memory_order_relaxed))
            g_thread_yield();
        g_assert_cmpint(unguarded, ==, 1);
        return;
    }
    g_test_trap_subprocess(NULL, 0, 0);
    g_test_trap_assert_stderr("*data race*unguarded*");
}
#endif

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hand-over/a-storm-of-commands-shares-only-finished-steps",
                    test_a_storm_of_commands_shares_only_finished_steps);
#ifdef __SANITIZE_THREAD__
    g_test_add_func("/hand-over/a-result-read-before-its-hand-over-is-reported",
                    test_a_result_read_before_its_hand_over_is_reported);
#endif
    return g_test_run();
}
