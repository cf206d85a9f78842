#include "fixture.h"
#include "render/scene/scene-private.h"

/* Half of the points crowd at the north pole. */
static HsVec3 sample_point(GRand *rand, int i)
{
    const HsVec3 point = hs_test_random_point(rand);
    return i % 2 ? point : hs_vec3_normalize(hs_vec3_add_scaled((HsVec3){0, 0, 1}, 0.1, point));
}

static void test_narrow_peak(void)
{
    /* The peak is at a vertex of the first mesh, and inside a triangle of the second. */
    HsMesh *meshes[] = {hs_mesh_new_octahedron(), hs_test_mesh_irregular(12, 3)};
    g_autoptr(GRand) rand = g_rand_new_with_seed(2);
    for (int m = 0; m < 2; m++) {
        g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", meshes[m], 1), HS_FIELD_RHS);
        for (int i = 0; i < 2000; i++) {
            const HsVec3 point = sample_point(rand, i);
            double f;
            hs_problem_rhs(hs_step_problem(hs_scene_step(scene)), 1, &point, &f);
            const double drawn = hs_scene_value(scene, hs_scene_locate(scene, point), point);
            g_assert_cmpfloat_with_epsilon(drawn, f, 3e-3 * (fabs(f) + 0.2));
        }
        g_assert_cmpfloat_with_epsilon(scene->spread.high, 194, 1);
    }
}

static void test_error_of_high_degree(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", hs_test_mesh_uniform(2), 5), HS_FIELD_ERROR);
    g_autoptr(HsField) field = hs_field_new(hs_scene_step(scene), HS_FIELD_ERROR, 1, NULL, NULL);
    g_autoptr(GRand) rand = g_rand_new_with_seed(3);
    for (int i = 0; i < 1000; i++) {
        const HsVec3 point = sample_point(rand, i);
        const HsTriangleId triangle = hs_scene_locate(scene, point);
        double value;
        hs_field_values(field, triangle, 1, &point, &value);
        g_assert_cmpfloat_with_epsilon(hs_scene_value(scene, triangle, point), value, 0.01);
    }
}

static void test_cancel(void)
{
    g_autoptr(HsStep) step = fixture_step("f1", hs_test_mesh_uniform(2), 1);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    static const HsFieldKind fields[] = {HS_FIELD_SOLUTION, HS_FIELD_RHS,
                                         HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL,
                                         HS_FIELD_MESH};
    for (size_t i = 0; i < G_N_ELEMENTS(fields); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(
            hs_scene_new(step, fields[i], 1, &(HsProgress){.cancellable = cancellable}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static void test_missing_field(void)
{
    g_autoptr(HsStep) step = fixture_step("f1", hs_mesh_new_octahedron(), 1);
    g_autoptr(GError) error = NULL;
    g_assert_null(
        hs_scene_new(step, HS_FIELD_INDICATORS + HS_ESTIMATOR_HIERARCHICAL, 1, NULL, &error));
    g_assert_nonnull(error);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scene/the-narrow-peak-of-f1-is-right-on-a-coarse-mesh", test_narrow_peak);
    g_test_add_func("/scene/the-error-of-a-quintic-is-followed-inside-triangles",
                    test_error_of_high_degree);
    g_test_add_func("/scene/can-be-cancelled", test_cancel);
    g_test_add_func("/scene/a-field-that-the-step-lacks-is-refused", test_missing_field);
    return g_test_run();
}
