/* Figures as files, read back with poppler and librsvg. */
#include <glib/gstdio.h>

#include "fixture.h"
#include "render/common/page.h"
#include "render/globe/figure.h"
#include "support/steps.h"

#define TITLE "R&D <b>f1</b>"

static bool draw(cairo_t *cr, const HsPage *page, const void *figure, const HsProgress *progress,
                 GError **error)
{
    return hs_figure_draw(figure, cr, page->width, page->height, progress);
}

/* 4 inches wide, and a whole number of pixels high. */
static HsPage page_for(const HsFigure *figure, double dpi)
{
    return (HsPage){288, ceil(hs_figure_height(figure, 288)), dpi, false};
}

static HsFigure figure_of(const HsScene *scene, const char *options)
{
    const HsView view = fixture_view(options);
    return (HsFigure){hs_picture_new(scene, &view), TITLE, 8, .colour_bar = true};
}

static char *run(const char *command)
{
    char *output;
    int status;
    g_assert_true(g_spawn_command_line_sync(command, &output, NULL, &status, NULL));
    g_assert_true(g_spawn_check_wait_status(status, NULL));
    return output;
}

static void check_file(const HsFigure *figure, const char *name, const char *convert,
                       cairo_surface_t *image)
{
    const HsPage page = page_for(figure, 288);
    GStatBuf file;
    g_assert_true(hs_page_write(name, &page, draw, figure, NULL, NULL));
    g_assert_cmpint(g_stat(name, &file), ==, 0);
    g_assert_cmpint(file.st_size, <, 2000000);

    g_free(run(convert));
    g_autoptr(cairo_surface_t) read = cairo_image_surface_create_from_png("read.png");
    double far_off;
    const double mean = fixture_difference(image, read, &far_off);
    g_test_message("%s: %ld bytes, mean difference %.4f, far off %.4f", name, (long)file.st_size,
                   mean, far_off);
    g_assert_cmpfloat(mean, <, 0.012);
    g_assert_cmpfloat(far_off, <, 0.004);
}

static void check_vectors(const HsFigure *figure)
{
    const HsPage page = page_for(figure, 288);
    g_autoptr(cairo_surface_t) image = hs_page_render(&page, draw, figure, NULL, NULL);
    check_file(figure, "figure.pdf", "pdftocairo -png -singlefile -r 288 figure.pdf read", image);
    check_file(figure, "figure.svg", "rsvg-convert -d 288 -p 288 -o read.png figure.svg", image);

    g_autofree char *images = run("pdfimages -list figure.pdf");
    g_autofree char *text = run("pdftotext figure.pdf -");
    g_autofree char *svg = NULL;
    g_assert_true(g_file_get_contents("figure.svg", &svg, NULL, NULL));
    g_assert_null(strstr(images, "image"));
    g_assert_null(strstr(svg, "<image"));
    g_assert_nonnull(strstr(text, TITLE));
    g_assert_nonnull(strstr(svg, ">R&amp;D &lt;b&gt;f1&lt;/b&gt;</text>"));
}

static void test_solution(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", fixture_adaptive_mesh(2000), 1), HS_FIELD_SOLUTION);
    HsFigure figure = figure_of(scene, "--contours=lines");
    check_vectors(&figure);
    figure = figure_of(scene, "--relief=on --contours=bands");
    check_vectors(&figure);
    figure = figure_of(scene, "--projection=poles");
    figure.picture.theme = HS_THEME_PRINT;
    figure.inset = true;
    check_vectors(&figure);
}

static void test_indicators(void)
{
    HsMesh *mesh = fixture_adaptive_mesh(2000);
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", mesh, 1), HS_FIELD_INDICATORS + HS_ESTIMATOR_RESIDUAL);
    g_autofree uint8_t *marks = g_new(uint8_t, mesh->n_triangles);
    for (HsTriangleId t = 0; t < mesh->n_triangles; t++)
        marks[t] = t % 11 == 0;
    HsFigure figure = figure_of(scene, "--projection=map");
    figure.picture.marks = marks;
    check_vectors(&figure);
}

static void test_busy_field(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("harmonic", hs_test_mesh_uniform(4), 1), HS_FIELD_ERROR);
    HsFigure figure = figure_of(scene, "");
    figure.inset = true;
    check_vectors(&figure);
}

static void test_rough_relief(void)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->max_dofs = 1000;
    g_autoptr(HsRun) history = hs_test_run(settings);
    g_autoptr(HsScene) scene = fixture_scene(hs_step_ref(hs_run_last(history)), HS_FIELD_ERROR);
    HsFigure figure = figure_of(scene, "--relief=on");
    figure.inset = true;
    figure.font_size = 9;
    const double width = 120 * HS_POINTS_PER_MM;
    const HsPage page = {width, hs_figure_height(&figure, width), 72, false};
    GStatBuf file;
    g_assert_true(hs_page_write("figure.svg", &page, draw, &figure, NULL, NULL));
    g_assert_cmpint(g_stat("figure.svg", &file), ==, 0);
    g_assert_cmpint(file.st_size, <, 2000000);
}

static void test_no_seams(void)
{
    static const HsFieldKind fields[] = {HS_FIELD_SOLUTION, HS_FIELD_SIZE};
    for (int i = 0; i < 2; i++) {
        /* Every colour of this range is dark, so that any paper showing through is plain. */
        g_autoptr(HsScene) scene =
            fixture_scene(fixture_step("f1", hs_test_mesh_uniform(3), 1), fields[i]);
        HsFigure figure = figure_of(scene, "--edges=off --zoom=2 --colours=inferno --range=-1,150");
        figure.title = NULL;
        figure.colour_bar = false;
        const HsPage page = page_for(&figure, 72);
        g_assert_true(hs_page_write("figure.svg", &page, draw, &figure, NULL, NULL));
        g_free(run("rsvg-convert -d 72 -p 72 -o read.png figure.svg"));
        g_autoptr(cairo_surface_t) read = cairo_image_surface_create_from_png("read.png");
        for (int y = 8; y < 280; y++) {
            for (int x = 8; x < 280; x++)
                g_assert_cmpfloat(fixture_pixel(read, x, y).green, <, 0.06);
        }
    }
}

static void test_scales_with_size(void)
{
    g_autoptr(HsScene) scene =
        fixture_scene(fixture_step("f1", fixture_adaptive_mesh(300), 1), HS_FIELD_SOLUTION);
    const HsFigure figure = figure_of(scene, "");
    HsPage page = page_for(&figure, 144);
    page.transparent = true;
    g_autoptr(cairo_surface_t) small = hs_page_render(&page, draw, &figure, NULL, NULL);
    page.dpi *= 5;
    g_autoptr(cairo_surface_t) large = hs_page_render(&page, draw, &figure, NULL, NULL);

    g_autoptr(cairo_surface_t) shrunk = cairo_surface_create_similar_image(
        small, CAIRO_FORMAT_ARGB32, 576, cairo_image_surface_get_height(small));
    cairo_t *cr = cairo_create(shrunk);
    cairo_scale(cr, 0.2, 0.2);
    cairo_set_source_surface(cr, large, 0, 0);
    cairo_paint(cr);
    cairo_destroy(cr);
    double far_off;
    g_assert_cmpfloat(fixture_difference(small, shrunk, &far_off), <, 0.015);

    /* No fringe: what is partly transparent is the dark of the rim and the text, and never white.
     */
    int partial = 0;
    for (int y = 0; y < cairo_image_surface_get_height(small); y++) {
        for (int x = 0; x < 400; x++) {
            const HsRgba pixel = fixture_pixel(small, x, y);
            partial += pixel.alpha > 0.1 && pixel.alpha < 0.9;
            g_assert_true(pixel.alpha > 0.9 || pixel.green <= 0.4 * pixel.alpha + 0.01);
        }
    }
    g_assert_cmpint(partial, >, 500);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/figure/vectors-of-the-solution-match-the-image", test_solution);
    g_test_add_func("/figure/vectors-of-marked-indicators-match-the-image", test_indicators);
    g_test_add_func("/figure/a-field-busy-in-every-triangle-stays-under-2-MB", test_busy_field);
    g_test_add_func("/figure/the-rough-relief-of-an-error-does-too", test_rough_relief);
    g_test_add_func("/figure/vector-fills-have-no-seams", test_no_seams);
    g_test_add_func("/figure/a-large-image-is-a-small-one-enlarged-and-has-no-fringe",
                    test_scales_with_size);

    g_autofree char *folder = g_dir_make_tmp("hypersphere-XXXXXX", NULL);
    g_assert_cmpint(g_chdir(folder), ==, 0);
    const int status = g_test_run();
    g_remove("figure.pdf");
    g_remove("figure.svg");
    g_remove("read.png");
    g_rmdir(folder);
    return status;
}
