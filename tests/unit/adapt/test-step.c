#include "adapt/field.h"
#include "hypersphere/error.h"
#include "mesh/triangle.h"
#include "support/steps.h"

static HsStep *marked_step(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->level = 1;
    g_autoptr(HsStep) solved = hs_test_solve(settings);
    return hs_step_mark(solved);
}

static HsStage stage_under(const HsStep *step, HsSettings *taken)
{
    g_autoptr(HsSettings) settings = taken;
    g_autoptr(HsStep) changed = hs_step_with_settings(step, settings, NULL, NULL);
    g_assert_true(hs_step_mesh(changed) == hs_step_mesh(step));
    g_assert_true(hs_step_settings(changed) == settings);
    return hs_step_stage(changed);
}

static void test_new_settings(void)
{
    g_autoptr(HsStep) step = marked_step();
    HsSettings *settings[5];
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        settings[i] = hs_settings_copy(hs_step_settings(step));
    settings[0]->max_dofs = 99;
    settings[1]->xi = 0.3;
    settings[2]->strategy = HS_STRATEGY_HIERARCHICAL;
    settings[3]->problem.omega = 2;
    settings[4]->degree = 2;
    g_assert_cmpint(stage_under(step, settings[0]), ==, HS_STAGE_MARKED);
    g_assert_cmpint(stage_under(step, settings[1]), ==, HS_STAGE_SOLVED);
    for (int i = 2; i < 5; i++)
        g_assert_cmpint(stage_under(step, settings[i]), ==, HS_STAGE_MESHED);
}

static void test_sobolev(void)
{
    g_autoptr(HsStep) step = marked_step();
    g_autoptr(HsSettings) settings = hs_settings_copy(hs_step_settings(step));
    settings->sobolev = 0;
    g_autoptr(HsStep) changed = hs_step_with_settings(step, settings, NULL, NULL);
    g_autoptr(HsStep) fresh = hs_test_solve(settings);
    hs_assert_relative(hs_step_statistics(changed)->estimates[HS_ESTIMATOR_RESIDUAL],
                       hs_step_statistics(fresh)->estimates[HS_ESTIMATOR_RESIDUAL], 1e-12);
    g_assert_cmpfloat(hs_step_statistics(fresh)->estimates[HS_ESTIMATOR_RESIDUAL], <,
                      hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL]);
    g_assert_cmpfloat(hs_step_statistics(fresh)->estimates[HS_ESTIMATOR_RESIDUAL], >,
                      hs_step_statistics(fresh)->l2_error);
}

static void test_hand_marks(void)
{
    g_autoptr(HsStep) step = marked_step();
    uint8_t marks[32] = {0};
    g_autoptr(HsStep) none = hs_step_with_marks(step, marks);
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_step_refine(none, NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);

    marks[7] = 200;
    g_autoptr(HsStep) one = hs_step_with_marks(step, marks);
    g_assert_true(hs_step_is_marked_by_hand(one));
    g_assert_cmpint(hs_step_statistics(one)->n_marked, ==, 1);
    hs_assert_relative(hs_step_statistics(one)->marked_share,
                       pow(hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL)[7] /
                               hs_step_statistics(step)->estimates[HS_ESTIMATOR_RESIDUAL],
                           2),
                       1e-12);
    g_autoptr(HsStep) next = hs_step_refine(one, NULL, NULL);
    int children = 0;
    for (HsTriangleId t = 0; t < hs_step_mesh(next)->n_triangles; t++)
        children += hs_step_mesh(next)->parents[t] == 7;
    g_assert_cmpint(children, ==, 4);
}

typedef struct {
    HsProgress progress;
    int reports_left;
} Countdown;

static void count_down(const char *phase, double fraction, void *data)
{
    Countdown *countdown = data;
    g_assert_true(fraction >= 0 && fraction <= 1);
    if (--countdown->reports_left == 0)
        g_cancellable_cancel(countdown->progress.cancellable);
}

static void test_cancelling(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->level = 4;
    settings->threads = 1;
    settings->estimators = HS_ESTIMATORS_ALL;
    g_autoptr(HsStep) step = hs_step_start(settings, NULL, NULL);
    int cancelled = 0;
    for (int reports = 1;; reports += 90, cancelled++) {
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        Countdown countdown = {{cancellable, count_down, &countdown}, reports};
        g_autoptr(GError) error = NULL;
        g_autoptr(HsStep) solved = hs_step_solve(step, &countdown.progress, &error);
        if (countdown.reports_left > 0)
            break;
        g_assert_null(solved);
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
    g_assert_cmpint(cancelled, >, 8);
}

static double field_at(const HsStep *step, HsFieldKind kind, HsTriangleId t, HsVec3 point)
{
    g_autoptr(HsField) field = hs_field_new(step, kind, 1, NULL, NULL);
    double value = NAN;
    hs_field_values(field, t, 1, &point, &value);
    return value;
}

static void test_fields(void)
{
    g_autoptr(HsStep) step = marked_step();
    HsVec3 corners[3];
    hs_mesh_corners(hs_step_mesh(step), 3, corners);
    const HsVec3 inside = hs_triangle_centre(corners);
    const double exact = 1 / hs_vec3_distance(inside, (HsVec3){0, 0, 0.95}) - 1;
    const double solution = field_at(step, HS_FIELD_SOLUTION, 3, inside);
    hs_assert_relative(field_at(step, HS_FIELD_EXACT, 3, inside), exact, 1e-9);
    hs_assert_relative(field_at(step, HS_FIELD_ERROR, 3, inside), exact - solution, 1e-9);
    hs_assert_relative(field_at(step, HS_FIELD_POTENTIAL, 3, inside), solution, 1e-9);
    g_assert_cmpfloat(field_at(step, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, 3, inside), ==,
                      hs_step_indicators_of(step, HS_ESTIMATOR_RESIDUAL)[3]);
    g_assert_true(isfinite(field_at(step, HS_FIELD_RESIDUAL, 3, corners[0])));

    g_autoptr(GError) error = NULL;
    g_assert_false(
        hs_field_available(step, HS_FIELD_INDICATORS + HS_ESTIMATOR_HIERARCHICAL, &error));
    g_assert_nonnull(strstr(error->message, "hierarchical"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/step/keeps-what-new-settings-leave-standing", test_new_settings);
    g_test_add_func("/step/rescales-eta-for-a-new-sobolev-index", test_sobolev);
    g_test_add_func("/step/refines-what-was-marked-by-hand", test_hand_marks);
    g_test_add_func("/step/can-be-cancelled-in-every-phase", test_cancelling);
    g_test_add_func("/step/gives-its-fields-at-points", test_fields);
    return g_test_run();
}
