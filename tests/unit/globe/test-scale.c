#include "fixture.h"
#include "support/steps.h"

static HsScale scale_of(const HsScene *scene, const char *options)
{
    const HsView view = fixture_view(options);
    return hs_scale_new(&view, 1, &scene);
}

static HsScene *scene_of(const char *example, int level, HsFieldKind field)
{
    return fixture_scene(fixture_step(example, hs_test_mesh_uniform(level), 1), field);
}

/* CIE L*, from 0 to 100. */
static double lightness(HsRgba colour)
{
    const double channels[3] = {colour.red, colour.green, colour.blue};
    const double weights[3] = {0.2126, 0.7152, 0.0722};
    double y = 0;
    for (int i = 0; i < 3; i++) {
        const double c = channels[i];
        y += weights[i] * (c > 0.04045 ? pow((c + 0.055) / 1.055, 2.4) : c / 12.92);
    }
    return y > 0.008856 ? 116 * cbrt(y) - 16 : 903.3 * y;
}

static void test_even_lightness(void)
{
    for (HsColourMap map = HS_COLOUR_MAP_VIRIDIS; map < HS_N_COLOUR_MAPS; map++) {
        const bool diverging = map == HS_COLOUR_MAP_BLUE_RED;
        const double first = lightness(hs_colour_map_at(map, 0));
        const double top = lightness(hs_colour_map_at(map, diverging ? 0.5 : 1));
        g_assert_cmpfloat(top - first, >, 65);
        /* The maps are even in CAM02-UCS, which L* follows only roughly. */
        const int n = 6;
        for (int i = 0; i < n; i++) {
            const double rise = lightness(hs_colour_map_at(map, (i + 1.0) / n)) -
                                lightness(hs_colour_map_at(map, (double)i / n));
            const double even = (top - first) / n * (!diverging ? 1 : i < n / 2 ? 2 : -2);
            g_assert_cmpfloat_with_epsilon(rise / even, 1, 0.25);
        }
    }
}

static void test_defaults_for_f1(void)
{
    g_autoptr(HsScene) scene = scene_of("f1", 3, HS_FIELD_SOLUTION);
    const HsScale scale = scale_of(scene, "");
    g_assert_cmpint(scale.kind, ==, HS_SCALE_SYMLOG);
    g_assert_cmpfloat_with_epsilon(scale.high, 19, 1e-9);

    /* Zero is white; the far side of the sphere and the upper half of the peak each get their
     * share. */
    const HsRgba zero = hs_scale_colour(&scale, hs_scale_position(&scale, 0));
    g_assert_cmpfloat(fixture_distance(zero, hs_colour_map_at(HS_COLOUR_MAP_BLUE_RED, 0.5)), <,
                      1e-9);
    g_assert_cmpfloat(hs_scale_position(&scale, 0), >, 0.2);
    g_assert_cmpfloat(hs_scale_position(&scale, 9.5), <, 0.92);
}

static void test_ticks(void)
{
    g_autoptr(HsScene) scene = scene_of("f1", 3, HS_FIELD_SOLUTION);
    const HsScale scale = scale_of(scene, "");
    for (int most = 5; most <= 9; most += 4) {
        HsTicks ticks;
        g_autoptr(GString) labels = g_string_new(NULL);
        hs_scale_ticks(&scale, most, &ticks);
        for (int i = 0; i < ticks.n; i++)
            g_string_append_printf(labels, " %s", ticks.tick[i].label);
        g_assert_cmpstr(labels->str, ==, most == 5 ? " −0.2 0 1 10" : " −0.2 0 0.2 0.5 1 2 5 10");
    }

    HsTicks few;
    hs_scale_ticks(&scale, 4, &few);
    g_assert_cmpstr(few.tick[0].label, ==, "−0.4");
}

static void test_other_defaults(void)
{
    g_autoptr(HsScene) smooth = scene_of("harmonic", 3, HS_FIELD_SOLUTION);
    g_autoptr(HsScene) eta = scene_of("f1", 3, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL);
    g_autoptr(HsScene) mesh = scene_of("f1", 0, HS_FIELD_MESH);
    g_assert_cmpint(scale_of(smooth, "").kind, ==, HS_SCALE_LINEAR);
    g_assert_cmpint(scale_of(eta, "").kind, ==, HS_SCALE_LOG);
    g_assert_cmpint(scale_of(eta, "").colour_map, ==, HS_COLOUR_MAP_VIRIDIS);
    g_assert_true(scale_of(mesh, "").empty);
}

static void test_lock(void)
{
    static const HsFieldKind fields[] = {HS_FIELD_SOLUTION,
                                         HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL};
    for (int i = 0; i < 2; i++) {
        g_autoptr(HsScene) fine = scene_of("f1", 4, fields[i]);
        g_autoptr(HsScene) coarse = scene_of("f1", 0, fields[i]);
        HsView view = hs_view_default();
        const HsScale before = hs_picture_new(fine, &view).scale;
        hs_scale_lock(&before, &view);
        const HsScale after = hs_picture_new(coarse, &view).scale;
        g_assert_cmpint(after.colour_map, ==, before.colour_map);
        g_assert_cmpfloat(hs_scale_position(&after, 0.3), ==, hs_scale_position(&before, 0.3));
    }
}

static void test_shared_scale(void)
{
    g_autoptr(HsScene) one = scene_of("f1", 2, HS_FIELD_SOLUTION);
    g_autoptr(HsScene) two = scene_of("f2", 2, HS_FIELD_SOLUTION);
    const HsView view = hs_view_default();
    const HsScale scale = hs_scale_new(&view, 3, (const HsScene *[]){one, NULL, two});
    g_assert_cmpfloat(scale.low, ==, scale_of(two, "").low);
    g_assert_cmpfloat(scale.high, ==, fmax(scale_of(one, "").high, scale_of(two, "").high));
}

static void test_awkward_ranges(void)
{
    static const char *const options[] = {
        "--contours=lines",
        "--contours=lines --scale=log",
        "--contours=lines --scale=symlog",
        "--contours=bands --scale=log --range=-5,0",
        "--contours=bands --scale=symlog --range=-1e300,1e300,1e-300",
        "--contours=bands --scale=log --range=1e-300,1e300",
    };
    HsStep *zero = fixture_step("f1", hs_mesh_new_octahedron(), 1);
    memset((double *)hs_step_solution(zero), 0, 6 * sizeof(double));
    g_autoptr(HsScene) nothing = fixture_scene(zero, HS_FIELD_SOLUTION);
    g_autoptr(HsScene) constant = scene_of("f1", 0, HS_FIELD_SIZE);
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(options); i++) {
        const HsScale scale = scale_of(i % 2 ? nothing : constant, options[i / 2]);
        g_assert_cmpfloat(scale.low, <, scale.high);
        g_assert_cmpfloat(hs_scale_position(&scale, scale.low), ==, 0);
        g_assert_cmpfloat(hs_scale_position(&scale, scale.high), ==, 1);
        g_assert_cmpint(scale.n_levels, >, 3);
    }
}

static HsScene *solved_scene(const char *formula, HsDataKind kind, int level)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    hs_gallery_load("harmonic", &settings->problem, NULL);
    g_free(settings->problem.formula);
    settings->problem.formula = g_strdup(formula);
    settings->problem.data_kind = kind;
    settings->compute_error = false;
    settings->level = level;
    return fixture_scene(hs_test_solve(settings), HS_FIELD_SOLUTION);
}

/* Y(3, 1) is orthogonal to every linear spline on the octahedron. */
static void test_rounding_is_zero(void)
{
    static const char *const data[] = {"Y(3, 1)", "1e20 * Y(3, 1)", "1e-20 * Y(3, 1)"};
    for (size_t i = 0; i < G_N_ELEMENTS(data); i++) {
        g_autoptr(HsScene) rounding = solved_scene(data[i], HS_DATA_RHS, 0);
        const HsView view = fixture_view("--edges=off --shading=off");
        const HsPicture picture = hs_picture_new(rounding, &view);
        g_autoptr(cairo_surface_t) image = fixture_image(&picture, 60, 60);
        for (int k = 15; k < 45; k += 5)
            g_assert_cmpfloat(fixture_distance(fixture_pixel(image, k, k),
                                               hs_colour_map_at(HS_COLOUR_MAP_BLUE_RED, 0.5)),
                              <, 0.02);

        g_autoptr(HsScene) honest = solved_scene(data[i], HS_DATA_RHS, 2);
        const HsScale own = scale_of(honest, "");
        const HsScale shared = hs_scale_new(&view, 2, (const HsScene *[]){rounding, honest});
        g_assert_cmpfloat_with_epsilon(log10(own.high), i == 0 ? 0 : i == 1 ? 20 : -20, 1);
        g_assert_cmpint(shared.kind, ==, HS_SCALE_LINEAR);
        g_assert_cmpfloat(shared.high, ==, own.high);
    }

    g_autoptr(HsScene) faint = solved_scene("Y(3, 1) + 1e-8 * z", HS_DATA_RHS, 0);
    g_assert_cmpfloat_with_epsilon(scale_of(faint, "").high, 1.5e-8, 1e-10);
    g_autoptr(HsScene) constant = solved_scene("Y(3, 1) - 1e-6", HS_DATA_NEUMANN, 0);
    const HsScale flat = scale_of(constant, "");
    g_assert_cmpfloat(flat.high, >, 2 * flat.low);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scale/every-map-changes-evenly-in-lightness", test_even_lightness);
    g_test_add_func("/scale/the-peak-of-f1-and-the-rest-both-read-well", test_defaults_for_f1);
    g_test_add_func("/scale/smooth-fields-are-linear-and-indicators-logarithmic",
                    test_other_defaults);
    g_test_add_func("/scale/a-locked-one-is-the-same-at-another-step", test_lock);
    g_test_add_func("/scale/one-spans-several-scenes", test_shared_scale);
    g_test_add_func("/scale/constant-fields-and-extreme-ranges-get-one-too", test_awkward_ranges);
    g_test_add_func("/scale/both-signs-of-f1-get-round-labels", test_ticks);
    g_test_add_func("/scale/rounding-is-drawn-as-zero-and-tiny-data-are-not",
                    test_rounding_is_zero);
    return g_test_run();
}
