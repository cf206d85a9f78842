#include <hypersphere/error.h>
#include <string.h>

#include "render/common/view.h"

static void test_default_needs_no_words(void)
{
    const HsView view = hs_view_default();
    g_autofree char *text = hs_view_to_text(&view);
    g_assert_cmpstr(text, ==, "");
}

static void test_round_trip(void)
{
    const HsView view = {
        .camera = {HS_PROJECTION_MAP, 1.0 / 3, -89.999999999, 0.1, 1e8 / 7},
        .field = HS_FIELD_POTENTIAL,
        .radius = 1.07,
        .colour_map = HS_COLOUR_MAP_BLUE_RED,
        .scale = HS_SCALE_SYMLOG,
        .range_locked = true,
        .low = -G_PI,
        .high = 1e-300,
        .threshold = 0.02,
        .contours = HS_CONTOURS_BANDS,
        .parameter_sphere = true,
        .relief = true,
        .cuts = true,
        .graticule = true,
        .sources = true,
        .domain_points = true,
    };
    g_autoptr(GPtrArray) words = hs_view_words(&view);
    g_assert_cmpuint(words->len, ==, 20);

    HsView read = hs_view_default();
    g_autofree char *text = hs_view_to_text(&view);
    g_assert_true(hs_view_from_text(&read, text, NULL));
    g_autofree char *again = hs_view_to_text(&read);
    g_assert_cmpstr(text, ==, again);
    g_assert_cmpfloat(read.camera.lon, ==, view.camera.lon);
    g_assert_cmpfloat(read.camera.zoom, ==, view.camera.zoom);
    g_assert_cmpfloat(read.low, ==, view.low);
}

static void test_option_group(void)
{
    HsView view = hs_view_default();
    g_autoptr(GOptionContext) context = g_option_context_new(NULL);
    g_option_context_add_group(context, hs_option_table_group(&hs_view_options, &view, NULL));
    g_auto(GStrv) words =
        g_strsplit("cli --zoom 3 --view -40,10 --range -1,2 --edges off", " ", -1);
    g_assert_true(g_option_context_parse_strv(context, &words, NULL));
    g_assert_cmpfloat(view.camera.zoom, ==, 3);
    g_assert_cmpfloat(view.camera.lon, ==, -40);
    g_assert_cmpfloat(view.low, ==, -1);
    g_assert_true(view.range_locked && !view.edges);
}

static void test_bad_values(void)
{
    static const char *const cases[][2] = {
        {"view", "10"},    {"view", "10,91"},  {"view", "1,2,3,4"}, {"zoom", "0"},
        {"zoom", "nan"},   {"range", "2,1"},   {"range", "1,1"},    {"range", "-1e308,1e308"},
        {"scale", "cube"}, {"relief", "much"}, {"radius", "-1"},    {"field", "heat"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        HsView view = hs_view_default();
        g_autoptr(GError) error = NULL;
        g_assert_false(hs_option_set(hs_option_find(&hs_view_options, cases[i][0]), cases[i][1],
                                     &view, NULL, &error));
        g_assert_error(error, HS_ERROR, HS_ERROR_USAGE);
        g_assert_nonnull(strstr(error->message, cases[i][0]));
        g_assert_nonnull(strstr(error->message, cases[i][1]));
        g_autoptr(GPtrArray) changes = hs_view_words(&view);
        g_assert_cmpuint(changes->len, ==, 0);
    }
}

static void test_unknown_options(void)
{
    HsView view = hs_view_default();
    g_assert_true(hs_view_from_text(&view, "--stereo=on '' --view=south", NULL));
    g_assert_cmpfloat(view.camera.lat, ==, -90);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/view/the-default-needs-no-options", test_default_needs_no_words);
    g_test_add_func("/view/options-recreate-it-to-the-bit", test_round_trip);
    g_test_add_func("/view/the-command-line-takes-negative-numbers", test_option_group);
    g_test_add_func("/view/a-bad-value-is-named-and-changes-nothing", test_bad_values);
    g_test_add_func("/view/options-of-a-later-release-are-passed-over", test_unknown_options);
    return g_test_run();
}
