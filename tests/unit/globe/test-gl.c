/* The shaders' picture against the figure's, pixel by pixel. */
#include "fixture.h"
#include "gl-meter.h"
#include "render/gl/gl-globe.h"
#include "render/globe/measures.h"

#define WIDTH 400
#define HEIGHT 300

/* Of the largest difference in a pixel's channels: its mean; and the part of the pixels where it is
 * over a quarter, also against each of the eight around. */
#define MEAN_DIFFERENCE 0.015
#define ASTRAY 0.006

/* Most of that is in the lines. Without any, the mean is under this. */
#define MEAN_WITHOUT_EDGES 0.006

static bool is_astray(cairo_surface_t *image, cairo_surface_t *other, int x, int y)
{
    for (int i = 0; i < 9; i++) {
        const HsRgba near = fixture_pixel(other, CLAMP(x + i % 3 - 1, 0, WIDTH - 1),
                                          CLAMP(y + i / 3 - 1, 0, HEIGHT - 1));
        if (fixture_distance(fixture_pixel(image, x, y), near) <= 0.25)
            return false;
    }
    return true;
}

static double part_astray(cairo_surface_t *a, cairo_surface_t *b)
{
    double count = 0;
    for (int y = 0; y < HEIGHT; y++)
        for (int x = 0; x < WIDTH; x++)
            count += is_astray(a, b, x, y) || is_astray(b, a, x, y);
    return count / (WIDTH * HEIGHT);
}

static void assert_same_picture(HsGlGlobe *globe, const HsPicture *picture, const char *name)
{
    g_autoptr(HsTables) tables = hs_tables_new(picture->scene, NULL, NULL);
    g_autoptr(HsGlScene) scene = hs_gl_scene_new(tables, NULL);
    if (picture->marks)
        hs_gl_scene_set_marks(scene, picture->marks);
    hs_gl_globe_draw(globe, scene, picture, 1);
    g_autoptr(cairo_surface_t) drawn = offscreen_read();
    HsPicture figure = *picture;
    figure.thorough = true;
    g_autoptr(cairo_surface_t) twin = fixture_image(&figure, WIDTH, HEIGHT);
    const double mean = fixture_difference(drawn, twin, &(double){0}),
                 astray = part_astray(drawn, twin);
    g_test_message("%s, %s: %.4f, %.4f", hs_field_info(hs_scene_field(picture->scene)).name, name,
                   mean, astray);
    g_assert_cmpfloat(mean, <, picture->view.edges ? MEAN_DIFFERENCE : MEAN_WITHOUT_EDGES);
    g_assert_cmpfloat(astray, <, ASTRAY);
}

static void compare(HsGlGlobe *globe, const HsStep *step, HsFieldKind field, const char *options)
{
    g_autoptr(HsScene) scene = fixture_scene(hs_step_ref(step), field);
    const HsView view = fixture_view(options);
    const HsPicture picture = hs_picture_new(scene, &view);
    assert_same_picture(globe, &picture, options);
}

static HsStep *solved(const char *example, int level, HsStrategy strategy)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_assert_true(hs_gallery_load(example, &settings->problem, NULL));
    settings->level = level;
    settings->strategy = strategy;
    if (strategy == HS_STRATEGY_GOAL) {
        settings->estimators = HS_ESTIMATORS_ALL;
        settings->n_probes = 1;
        settings->probes = g_memdup2(&(HsProbe){30, 20, 1.1}, sizeof(HsProbe));
    }
    g_autoptr(HsStep) meshed = hs_step_start(settings, NULL, NULL);
    return hs_step_solve(meshed, NULL, NULL);
}

static void check_lines(HsGlGlobe *globe)
{
    static const char *const views[] = {
        "--contours=bands --graticule=on --source-markers=on",
        "--projection=map --contours=lines --cuts=on",
        "--projection=poles --zoom=4 --domain-points=on",
        "--projection=map --view=100,80 --zoom=8",
        "--relief=on",
        "--view=north --zoom=1e9",
    };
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
        picture.growth = i == 0 ? 0.6 : 1;
        assert_same_picture(globe, &picture, views[i]);
    }
}

static void check_fields(HsGlGlobe *globe)
{
    g_autoptr(HsStep) step = solved("f2", 2, HS_STRATEGY_GOAL);
    for (HsFieldKind field = 0; field < HS_N_FIELDS; field++)
        compare(globe, step, field, field == HS_FIELD_MESH ? "" : "--edges=off");
    compare(globe, step, HS_FIELD_INDICATORS, "");
    compare(globe, step, HS_FIELD_INDICATORS, "--relief=on");
    compare(globe, step, HS_FIELD_RHS, "--relief=on --projection=map --scale=log");

    g_autoptr(HsStep) earth = solved("earth", 1, HS_STRATEGY_RESIDUAL);
    compare(globe, earth, HS_FIELD_SOLUTION, "--zoom=5");
    for (int degree = 3; degree <= HS_MAX_DEGREE; degree += 5) {
        g_autoptr(HsStep) high = fixture_step("f1", fixture_adaptive_mesh(20), degree);
        compare(globe, high, HS_FIELD_SOLUTION, "--contours=lines");
    }
}

static void check_surfaces(HsGlGlobe *globe)
{
    static const char *const surfaces[] = {"notch", "ellipsoid", "peanut", "cube"};
    static const char *const views[] = {"--view=-30,10", "--projection=poles", "--projection=map",
                                        "--relief=on"};
    for (size_t i = 0; i < G_N_ELEMENTS(surfaces); i++) {
        g_autoptr(HsStep) step = solved(surfaces[i], 2, HS_STRATEGY_RESIDUAL);
        for (size_t k = 0; k < G_N_ELEMENTS(views); k++)
            compare(globe, step, HS_FIELD_SOLUTION, views[k]);

        g_autoptr(HsScene) bare = fixture_scene(hs_step_ref(step), HS_FIELD_MESH);
        const HsView view = hs_view_default();
        HsPicture picture = hs_picture_new(bare, &view);
        picture.morph = 0.4;
        picture.theme = HS_THEME_DARK;
        assert_same_picture(globe, &picture, "toward the sphere");
    }
}

/* Triangles of 1e-7 at a point that has no round coordinates. */
static void check_deep_zoom(HsGlGlobe *globe)
{
    const HsVec3 point = hs_vec3_from_lon_lat(31.7, 42.3);
    HsMesh *mesh = hs_mesh_new_icosahedron();
    for (double size = 1; size > 1e-7; size /= 2) {
        g_autoptr(HsMesh) coarse = mesh;
        g_autofree uint8_t *marks = g_new(uint8_t, coarse->n_triangles);
        for (HsTriangleId t = 0; t < coarse->n_triangles; t++) {
            HsVec3 corners[3];
            hs_mesh_corners(coarse, t, corners);
            marks[t] = hs_vec3_distance(hs_triangle_centre(corners), point) < size;
        }
        mesh = hs_mesh_refine(coarse, marks, NULL);
    }
    g_autoptr(HsStep) step = fixture_step("f1", mesh, 1);
    compare(globe, step, HS_FIELD_SIZE, "--view=31.7,42.3 --zoom=2e6");
    compare(globe, step, HS_FIELD_SIZE, "--view=31.7,42.3 --zoom=3e7");
    compare(globe, step, HS_FIELD_SIZE, "--view=31.7,42.3 --zoom=5e6 --projection=map");
}

static GlCounts meter(HsGlGlobe *globe, HsGlScene *scene, const HsPicture *picture)
{
    gl_meter_start();
    hs_gl_globe_draw(globe, scene, picture, 1);
    return gl_meter_stop();
}

static void check_uploads(HsGlGlobe *globe)
{
    HsMesh *mesh = fixture_adaptive_mesh(20000);
    g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", mesh, 1), HS_FIELD_SOLUTION);
    g_autoptr(HsTables) tables = hs_tables_new(scene, NULL, NULL);
    g_autoptr(HsGlScene) uploaded = hs_gl_scene_new(tables, NULL);
    HsView view = hs_view_default();
    HsPicture picture = hs_picture_new(scene, &view);
    const GlCounts at_rest = meter(globe, uploaded, &picture);
    g_assert_cmpuint(at_rest.corners, >=, 3 * (size_t)mesh->n_triangles);

    picture.draft = true;
    hs_camera_drag(&picture.view.camera, WIDTH, HEIGHT, 200, 150, 240, 100);
    hs_camera_zoom_at(&picture.view.camera, WIDTH, HEIGHT, 100, 100, 1e6);
    const GlCounts moved = meter(globe, uploaded, &picture);
    g_assert_cmpuint(moved.bytes, <, 1000);
    g_assert_cmpuint(moved.corners, ==, at_rest.corners);

    g_assert_true(hs_view_from_text(&view, "--range=-3,40", NULL));
    picture = hs_picture_new(scene, &view);
    g_assert_cmpuint(meter(globe, uploaded, &picture).bytes, <, 1000 + 4 * HS_PALETTE_SIZE);
}

/* libepoxy keeps to the first kind of context that it meets, so each kind gets a process. */
static void test_matches_figure(const void *gles)
{
    if (!g_test_subprocess()) {
        g_test_trap_subprocess(NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
        g_test_trap_assert_passed();
        return;
    }
    offscreen_open(GPOINTER_TO_INT(gles), WIDTH + 30, HEIGHT + 20);
    glViewport(30, 20, WIDTH, HEIGHT);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsGlGlobe) globe = hs_gl_globe_new(&error);
    g_assert_no_error(error);
    check_lines(globe);
    check_deep_zoom(globe);
    check_uploads(globe);
    if (gles) {
        check_fields(globe);
        check_surfaces(globe);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/gl/desktop-gl-draws-what-a-figure-shows", GINT_TO_POINTER(false),
                         test_matches_figure);
    g_test_add_data_func("/gl/gles-3-draws-what-a-figure-shows", GINT_TO_POINTER(true),
                         test_matches_figure);
    return g_test_run();
}
