#include <glib/gstdio.h>
#include <hypersphere/error.h>
#include <string.h>

#include "render/common/page.h"
#include "render/common/text.h"

#define AWKWARD "a <b> & \"c\" 100% η−"

static const HsPage small_page = {.width = 200, .height = 100, .dpi = 144};

static bool draw_words(cairo_t *cr, const HsPage *page, const void *words,
                       const HsProgress *progress, GError **error)
{
    const HsTextStyle style = {.size = 12, .colour = {0, 0, 0, 1}, .anchor_x = 0.5};
    hs_text_draw(cr, &style, page->width / 2, page->height / 2, words);
    return true;
}

/* Every way of placing text. */
static bool draw_sampler(cairo_t *cr, const HsPage *page, const void *data,
                         const HsProgress *progress, GError **error)
{
    HsTextStyle style = {.size = 14, .colour = {0, 0, 0, 1}, .markup = true};
    hs_text_draw(cr, &style, 40, 10, "<i>N</i><sup>−0.75</sup> <b>bold</b> <i>u</i><sub>h</sub>");
    style.anchor_x = style.anchor_y = 1;
    style.max_width = 120;
    hs_text_draw(cr, &style, 190, 60, "Far too long for the room it has");
    style.anchor_x = 0.5;
    style.angle = -G_PI / 2;
    hs_text_draw(cr, &style, 20, 50, "Up 10⁻³");
    return true;
}

/* In the test's own folder, which GLib removes. */
static char *path_of(const char *name)
{
    g_mkdir_with_parents(g_get_user_cache_dir(), 0700);
    return g_build_filename(g_get_user_cache_dir(), name, NULL);
}

static char *write_page(const char *name, HsPageDraw draw, const void *data)
{
    char *path = path_of(name);
    g_autoptr(GError) error = NULL;
    hs_page_write(path, &small_page, draw, data, NULL, &error);
    g_assert_no_error(error);
    return path;
}

static char *output_of(const char *const *command)
{
    char *output;
    int status;
    g_autoptr(GError) error = NULL;
    g_spawn_sync(NULL, (char **)command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
                 &status, &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    return output;
}

static void test_text_stays_text(void)
{
    g_autofree char *pdf = write_page("page.pdf", draw_words, AWKWARD);
    g_autofree char *read = output_of((const char *[]){"pdftotext", pdf, "-", NULL});
    g_assert_nonnull(strstr(read, AWKWARD));

    g_autofree char *svg = write_page("page.SVG", draw_words, AWKWARD "\n\x01\xff");
    g_autofree char *text =
        output_of((const char *[]){"xmllint", "--xpath", "string(//*[name()='text'])", svg, NULL});
    g_assert_true(g_str_has_prefix(text, AWKWARD "  \uFFFD"));
}

/* The ink in each square of 8 pixels, which antialiasing leaves alone and a shift does not. */
static void measure_ink(const char *path, double ink[25][50])
{
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 400);
    g_assert_cmpint(cairo_image_surface_get_height(image), ==, 200);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    for (int y = 0; y < 200; y++)
        for (int x = 0; x < 400; x++)
            ink[y / 8][x / 8] += (255 - (pixels[400 * y + x] & 255)) / 255.0;
    cairo_surface_destroy(image);
}

static void assert_alike(const char *first, const char *second)
{
    double a[25][50] = {0}, b[25][50] = {0}, total = 0, difference = 0;
    measure_ink(first, a);
    measure_ink(second, b);
    for (int y = 0; y < 25; y++) {
        for (int x = 0; x < 50; x++) {
            total += a[y][x];
            difference += ABS(a[y][x] - b[y][x]);
        }
    }
    g_assert_cmpfloat(total, >, 1000);
    g_assert_cmpfloat(difference, <, 0.2 * total);
}

static void test_other_programs_draw_text_where_we_do(void)
{
    g_autofree char *png = write_page("page.png", draw_sampler, NULL);
    g_autofree char *pdf = write_page("page.pdf", draw_sampler, NULL);
    g_autofree char *svg = write_page("page.svg", draw_sampler, NULL);
    g_autofree char *stem = path_of("read");
    g_autofree char *read = path_of("read.png");

    g_free(output_of(
        (const char *[]){"pdftoppm", "-png", "-r", "144", "-singlefile", pdf, stem, NULL}));
    assert_alike(png, read);
    g_free(output_of(
        (const char *[]){"rsvg-convert", "-w", "400", "-h", "200", "-o", read, svg, NULL}));
    assert_alike(png, read);
}

static bool draw_and_cancel(cairo_t *cr, const HsPage *page, const void *data,
                            const HsProgress *progress, GError **error)
{
    g_cancellable_cancel(progress->cancellable);
    return true;
}

static void test_a_cancelled_write_leaves_the_old_file(void)
{
    static const char *const names[] = {"old.png", "old.pdf", "old.svg"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *path = path_of(names[i]);
        g_assert_true(g_file_set_contents(path, "old", -1, NULL));
        g_autoptr(GCancellable) cancellable = g_cancellable_new();
        g_autoptr(GError) error = NULL;
        g_assert_false(hs_page_write(path, &small_page, draw_and_cancel, NULL,
                                     &(HsProgress){.cancellable = cancellable}, &error));
        g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
        g_autofree char *contents = NULL;
        g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
        g_assert_cmpstr(contents, ==, "old");
    }
}

static void test_an_image_past_the_limit_is_refused(void)
{
    const HsPage page = {.width = 72, .height = 72, .dpi = HS_MAX_PAGE_PIXELS + 1};
    g_autoptr(GError) error = NULL;
    g_assert_null(hs_page_render(&page, draw_words, "", NULL, &error));
    g_assert_error(error, HS_ERROR, HS_ERROR_LIMIT);
    g_assert_nonnull(strstr(error->message, "20001×20001"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/page/text stays text", test_text_stays_text);
    g_test_add_func("/page/other programs draw text where we do",
                    test_other_programs_draw_text_where_we_do);
    g_test_add_func("/page/a cancelled write leaves the old file",
                    test_a_cancelled_write_leaves_the_old_file);
    g_test_add_func("/page/an image past the limit is refused",
                    test_an_image_past_the_limit_is_refused);
    return g_test_run();
}
