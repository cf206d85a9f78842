/* What a frame costs while the sphere turns at 1280×800. With an argument, only the cases whose
 * names hold it.
 *
 * With OpenGL: the bytes handed to the driver, and our own processor time. For both, libepoxy's
 * pointers to the calls that upload or draw are replaced by ones that only count. */
#include <stdio.h>
#include <time.h>

#include "render/gl/gl-globe.h"
#include "unit/globe/fixture.h"
#include "unit/globe/gl-meter.h"

#define WIDTH 1280
#define HEIGHT 800

typedef struct {
    const char *name;
    int32_t triangles;
    bool graded;
    int degree;
    HsFieldKind field;
    const char *options;
} Case;

static const Case cases[] = {
    {"solution", 10000, false, 1, HS_FIELD_SOLUTION, ""},
    {"indicators", 10000, true, 1, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, ""},
    {"error", 10000, false, 1, HS_FIELD_ERROR, ""},
    {"degree 8, bands", 10000, false, 8, HS_FIELD_SOLUTION, "--contours=bands"},
    {"map", 10000, true, 1, HS_FIELD_SOLUTION, "--projection=map"},
    {"both poles, relief", 10000, true, 1, HS_FIELD_SOLUTION, "--projection=poles --relief=on"},
    {"large", 1000000, true, 1, HS_FIELD_SOLUTION, ""},
};

static double seconds_by(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The seconds for a frame. `globe` is NULL for cairo. */
static double turn(HsGlGlobe *globe, HsGlScene *scene, HsPicture picture, int frames,
                   clockid_t clock)
{
    picture.draft = true;
    const double start = seconds_by(clock);
    for (int i = 0; i < frames; i++) {
        hs_camera_spin(&picture.view.camera, 3);
        if (globe)
            hs_gl_globe_draw(globe, scene, &picture, 1);
        else
            cairo_surface_destroy(fixture_image(&picture, WIDTH, HEIGHT));
    }
    glFinish();
    return (seconds_by(clock) - start) / frames;
}

static void run_case(HsGlGlobe *globe, const Case *what)
{
    HsMesh *mesh = what->graded ? fixture_adaptive_mesh(what->triangles)
                                : hs_test_mesh_irregular(what->triangles / 2 + 2, 1);
    g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", mesh, what->degree), what->field);
    const HsView view = fixture_view(what->options);
    const HsPicture picture = hs_picture_new(scene, &view);

    const double start = seconds_by(CLOCK_MONOTONIC);
    g_autoptr(HsTables) tables = hs_tables_new(scene, NULL, NULL);
    const double packing = seconds_by(CLOCK_MONOTONIC) - start;
    g_autoptr(HsGlScene) uploaded = hs_gl_scene_new(tables, NULL);
    turn(globe, uploaded, picture, 1, CLOCK_MONOTONIC);
    const double driver = turn(globe, uploaded, picture, 3, CLOCK_MONOTONIC);

    const int frames = 500;
    gl_meter_start();
    const double own = turn(globe, uploaded, picture, frames, CLOCK_THREAD_CPUTIME_ID);
    const size_t bytes = gl_meter_stop().bytes;
    printf("%-20s %9d %10.0f %9zu %9.3f %10.1f %10.1f\n", what->name, mesh->n_triangles,
           1e3 * packing, bytes / frames, 1e3 * own, 1 / driver,
           1 / turn(NULL, NULL, picture, 10, CLOCK_MONOTONIC));
    fflush(stdout);
}

int main(int argc, char **argv)
{
    offscreen_open(false, WIDTH, HEIGHT);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsGlGlobe) globe = hs_gl_globe_new(&error);
    g_assert_no_error(error);

    printf("%s, %d×%d\n", (const char *)glGetString(GL_RENDERER), WIDTH, HEIGHT);
    printf("%-20s %9s %10s %9s %9s %10s %10s\n", "", "triangles", "packing ms", "bytes", "own ms",
           "GL fps", "cairo fps");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (argc < 2 || strstr(cases[i].name, argv[1]))
            run_case(globe, &cases[i]);
    }
    return 0;
}
