/* Frames a second while the sphere turns at 1280×800: by OpenGL, which is the software renderer
 * where there is no graphics card, and by cairo. With an argument, only the cases that hold it. */
#include <stdio.h>
#include <time.h>

#include "render/globe/gl-globe.h"
#include "unit/globe/fixture.h"
#include "unit/globe/offscreen.h"

#define WIDTH 1280
#define HEIGHT 800
#define FRAMES 20

typedef struct {
    const char *name;
    int32_t triangles;
    bool graded;
    int degree;
    HsFieldKind field;
    const char *options;
} Case;

static const Case cases[] = {
    {"solution, even mesh", 10000, false, 1, HS_FIELD_SOLUTION, ""},
    {"solution, graded mesh", 10000, true, 1, HS_FIELD_SOLUTION, ""},
    {"filling the window", 10000, false, 1, HS_FIELD_SOLUTION, "--zoom=2.1"},
    {"indicators", 10000, false, 1, HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL, ""},
    {"error", 10000, false, 1, HS_FIELD_ERROR, ""},
    {"degree 8, isolines", 10000, false, 8, HS_FIELD_SOLUTION, "--contours=lines"},
    {"map", 10000, false, 1, HS_FIELD_SOLUTION, "--projection=map"},
    {"relief", 10000, false, 1, HS_FIELD_SOLUTION, "--relief=on"},
    {"large", 200000, true, 1, HS_FIELD_SOLUTION, ""},
    {"huge", 2000000, true, 1, HS_FIELD_SOLUTION, ""},
};

/* `globe` is NULL for cairo. */
static void draw_frame(HsGlGlobe *globe, const HsPicture *picture)
{
    if (globe) {
        hs_gl_globe_draw(globe, picture, 1);
        glFinish();
    } else {
        cairo_surface_destroy(fixture_image(picture, WIDTH, HEIGHT));
    }
}

static void measure(HsGlGlobe *globe, HsPicture picture, bool draft)
{
    picture.draft = draft;
    draw_frame(globe, &picture);
    const clock_t cpu = clock();
    const gint64 start = g_get_monotonic_time();
    for (int i = 0; i < FRAMES; i++) {
        hs_camera_spin(&picture.view.camera, 3);
        draw_frame(globe, &picture);
    }
    printf(" %6.0f (%5.1f)", 1e6 * FRAMES / (double)(g_get_monotonic_time() - start),
           1e3 * (double)(clock() - cpu) / CLOCKS_PER_SEC / FRAMES);
}

static void run_case(HsGlGlobe *globe, const Case *what)
{
    HsMesh *mesh = what->graded ? fixture_adaptive_mesh(what->triangles)
                                : hs_test_mesh_irregular(what->triangles / 2 + 2, 1);
    g_autoptr(HsScene) scene = fixture_scene(fixture_step("f1", mesh, what->degree), what->field);
    const HsView view = fixture_view(what->options);
    const HsPicture picture = hs_picture_new(scene, &view);
    printf("%-22s %9d", what->name, mesh->n_triangles);
    for (int column = 0; column < 4; column++)
        measure(column < 2 ? globe : NULL, picture, column % 2 == 0);
    printf("\n");
    fflush(stdout);
}

int main(int argc, char **argv)
{
    offscreen_open(false, WIDTH, HEIGHT);
    g_autoptr(GError) error = NULL;
    g_autoptr(HsGlGlobe) globe = hs_gl_globe_new(&error);
    g_assert_no_error(error);

    printf("%s, %d×%d\n", (const char *)glGetString(GL_RENDERER), WIDTH, HEIGHT);
    printf("Frames a second (and milliseconds of CPU a frame, over all threads)\n");
    printf("%-22s %9s %14s %14s %14s %14s\n", "", "triangles", "GL moving", "GL at rest",
           "cairo moving", "cairo at rest");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (argc < 2 || strstr(cases[i].name, argv[1]))
            run_case(globe, &cases[i]);
    }
    return 0;
}
