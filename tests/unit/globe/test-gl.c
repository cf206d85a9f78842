#include "fixture.h"
#include "offscreen.h"
#include "render/globe/gl-globe.h"

#define WIDTH 400
#define HEIGHT 300

/* libepoxy keeps to the first kind of context that it meets, so each kind gets a process. */
static void assert_same_picture(HsGlGlobe *globe, const HsPicture *picture)
{
    hs_gl_globe_draw(globe, picture, 1);
    g_autoptr(cairo_surface_t) drawn = offscreen_read();
    g_autoptr(cairo_surface_t) twin = fixture_image(picture, WIDTH, HEIGHT);
    double far_off;
    g_assert_cmpfloat(fixture_difference(drawn, twin, &far_off), <, 0.01);
    g_assert_cmpfloat(far_off, <, 0.003);
}

static void test_matches_cairo(const void *gles)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }

    static const char *const views[] = {
        "--contours=bands --graticule=on --source-markers=on",
        "--projection=map --contours=lines --cuts=on",
        "--projection=poles --zoom=4 --domain-points=on",
        "--relief=on",
        "--view=north --zoom=1e9",
    };
    offscreen_open(GPOINTER_TO_INT(gles), WIDTH + 30, HEIGHT + 20);
    glViewport(30, 20, WIDTH, HEIGHT);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsGlGlobe) globe = hs_gl_globe_new(&error);
    g_assert_no_error(error);

    HsMesh *mesh = fixture_adaptive_mesh(300);
    g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", mesh, 2), HS_FIELD_SOLUTION);
    g_autofree uint8_t *marks = g_new(uint8_t, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        marks[t] = t % 7 == 0;
    for (size_t i = 0; i < G_N_ELEMENTS(views); i++) {
        const HsView view = fixture_view(views[i]);
        HsPicture picture = hs_picture_new(scene, &view);
        picture.marks = marks;
        picture.hover = 1;
        assert_same_picture(globe, &picture);
    }

    static const char *const surfaces[] = {"notch", "peanut", "cube"};
    for (size_t i = 0; i < G_N_ELEMENTS(surfaces); i++) {
        g_autoptr(HsSettings) settings = hs_settings_new();
        g_assert_true(hs_gallery_load(surfaces[i], &settings->problem, NULL));
        settings->level = 2;
        g_autoptr(HsStep) meshed = hs_step_start(settings, NULL, NULL);
        g_autoptr(HsScene) shell =
            fixture_scene(hs_step_solve(meshed, NULL, NULL), HS_FIELD_SOLUTION);
        const HsView both_sides = fixture_view("--view=-30,10");
        const HsPicture open = hs_picture_new(shell, &both_sides);
        assert_same_picture(globe, &open);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/gl/desktop-gl-draws-what-cairo-does", GINT_TO_POINTER(false),
                         test_matches_cairo);
    g_test_add_data_func("/gl/gles-3-draws-what-cairo-does", GINT_TO_POINTER(true),
                         test_matches_cairo);
    return g_test_run();
}
