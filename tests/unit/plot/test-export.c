#include <glib/gstdio.h>
#include <string.h>

#include "render/export/animation.h"
#include "render/export/export.h"

/* From words such as "size=800x600 inset". */
static HsExportOptions options_of(const char *line)
{
    HsExportOptions options = hs_export_options_default();
    g_auto(GStrv) words = g_strsplit(line, " ", 0);
    for (char **word = words; *word; word++) {
        g_auto(GStrv) pair = g_strsplit(*word, "=", 2);
        g_autoptr(GError) error = NULL;
        hs_option_set(hs_option_find(&hs_page_options, pair[0]), pair[1], &options, NULL, &error);
        g_assert_no_error(error);
    }
    return options;
}

static HsRun *run_new(int n_solves)
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    g_autoptr(HsStep) start = hs_step_start(settings, NULL, NULL);
    HsRun *run = hs_run_new_empty();
    hs_run_put(run, start);
    for (int i = 0; i < n_solves; i++)
        g_assert_true(hs_run_cycle(run, NULL, NULL));
    return run;
}

static void test_the_name_gives_the_kind(void)
{
    g_assert_cmpint(hs_export_kind_of("a.b/Figure.PDF"), ==, HS_EXPORT_PAGE);
    g_assert_cmpint(hs_export_kind_of("50%done.png"), ==, HS_EXPORT_PAGE);
    g_assert_cmpint(hs_export_kind_of("%d/figure.png"), ==, HS_EXPORT_PAGE);
    g_assert_cmpint(hs_export_kind_of("frame-%d.png"), ==, HS_EXPORT_FRAMES);
    g_assert_cmpint(hs_export_kind_of("a.gif"), ==, HS_EXPORT_GIF);
    g_assert_cmpint(hs_export_kind_of("a.vtu"), ==, HS_EXPORT_MESH);
    g_assert_cmpint(hs_export_kind_of("a.tex"), ==, HS_EXPORT_HISTORY);
    g_assert_cmpint(hs_export_kind_of("a.hsphere"), ==, HS_EXPORT_RUN);
    g_assert_cmpint(hs_export_kind_of("a.png/b"), ==, HS_EXPORT_UNKNOWN);

    g_autofree char *path = hs_animation_frame_path("%d/%s-%03d-%n%.png", 7);
    g_assert_cmpstr(path, ==, "%d/%s-007-%n%.png");
}

static void assert_page(const char *line, double width_mm, int pixels, double dpi)
{
    const HsExportOptions options = options_of(line);
    HsPage page;
    int width, height;
    g_assert_true(hs_sheet_page(&options, &page, NULL));
    hs_page_pixels(&page, &width, &height);
    g_assert_cmpfloat_with_epsilon(page.width / HS_POINTS_PER_MM, width_mm, 1e-9);
    g_assert_cmpint(width, ==, pixels);
    g_assert_cmpfloat_with_epsilon(page.dpi, dpi, 1e-9);
}

static void test_two_of_width_size_and_resolution_fix_the_third(void)
{
    assert_page("width=127", 127, 1500, 300);
    assert_page("width=127 dpi=600", 127, 3000, 600);
    assert_page("width=127 size=1000", 127, 1000, 200);
    assert_page("size=1000×700 dpi=100", 254, 1000, 100);
    assert_page("size=1200x1200", 120, 1200, 254);
}

static void test_options_come_back_from_their_words(void)
{
    static const char line[] =
        "plot=time size=801x603 width=85.5 font-size=7.3 frame-time=0.25 "
        "title=η=<b> transparent print no-colour-bar inset mark-last relative";
    const HsExportOptions options = options_of(line);
    const HsExportOptions usual = hs_export_options_default();
    g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
    hs_option_table_print(&hs_page_options, &options, &usual, words);
    g_ptr_array_add(words, NULL);
    g_autofree char *joined = g_strjoinv(" ", (char **)words->pdata);
    g_autoptr(GString) bare = g_string_new(joined);
    g_string_replace(bare, "--", "", 0);
    g_assert_cmpstr(bare->str, ==, line);
}

static void test_an_animation_shows_each_stage_on_one_scale(void)
{
    g_autoptr(HsRun) run = run_new(3);
    const HsExportOptions options = options_of("size=400");
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    g_autoptr(HsAnimation) animation =
        hs_animation_new(&options, &(HsSelection){study, 1, {2}}, NULL, NULL);
    g_assert_cmpint(hs_animation_length(animation), ==, 7);
    g_autoptr(HsSheet) last = hs_animation_frame(animation, &options, 6, NULL);
    for (int i = 0; i < 7; i++) {
        g_autoptr(HsSheet) sheet = hs_animation_frame(animation, &options, i, NULL);
        const HsPicture *picture = &sheet->montage.figures[0].picture;
        g_assert_nonnull(strstr(sheet->montage.figures[0].title,
                                (const char *[]){"Solve", "Mark", "Refine"}[i % 3]));
        g_assert_true(picture->view.marks == (i % 3 == 1));
        g_assert_true(hs_step_space(hs_scene_step(picture->scene)) ==
                      hs_step_space(hs_run_step(run, (i + 1) / 3)));
        g_assert_cmpfloat(picture->scale.low, ==, last->montage.figures[0].picture.scale.low);
        g_assert_cmpfloat(picture->scale.high, ==, last->montage.figures[0].picture.scale.high);
        g_assert_cmpfloat(sheet->page.height, ==, last->page.height);
    }
}

static void test_refining_in_an_animation_leaves_the_solution_alone(void)
{
    g_autoptr(HsRun) run = run_new(2);
    const HsExportOptions options = hs_export_options_default();
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    g_autoptr(HsAnimation) animation =
        hs_animation_new(&options, &(HsSelection){study, 1, {1}}, NULL, NULL);
    const HsVec3 point = hs_vec3_from_lon_lat(20, 50);
    double values[4];
    for (int i = 0; i < 4; i++) {
        g_autoptr(HsSheet) sheet = hs_animation_frame(animation, &options, i, NULL);
        const HsScene *scene = sheet->montage.figures[0].picture.scene;
        values[i] = hs_scene_value(scene, hs_scene_locate(scene, point), point);
    }
    g_assert_cmpfloat_with_epsilon(values[2], values[0], 1e-12);
    g_assert_cmpfloat(fabs(values[3] - values[0]), >, 1e-3);
}

static void assert_command(const HsRun *run, int index, const char *path, const char *line,
                           const char *expected)
{
    const HsExportOptions options = options_of(line);
    bool needs_saved_run;
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    g_autofree char *command =
        hs_export_command(path, &options, &(HsSelection){study, index >= 0, {index}},
                          "my run.hsphere", &needs_saved_run);
    g_assert_cmpstr(command, ==, expected);
    g_assert_true(needs_saved_run == g_str_has_prefix(expected, "hypersphere-cli render"));
}

static void test_the_command_follows_the_stage(void)
{
    g_autoptr(HsRun) run = run_new(2);
    g_autoptr(HsStep) refined = hs_step_refine(hs_run_last(run), NULL, NULL);
    hs_run_put(run, refined);
    assert_command(run, 1, "a.pdf", "inset",
                   "hypersphere-cli solve --steps 1 --inset --mark-last -o a.pdf");
    assert_command(run, 2, "a.pdf", "", "hypersphere-cli solve --steps 2 --field=mesh -o a.pdf");
    assert_command(run, 2, "a.gif", "", "hypersphere-cli solve --steps 1 -o a.gif");
    assert_command(run, 0, "a.svg", "plot=time",
                   "hypersphere-cli solve --steps 1 --plot=time -o a.svg");
}

static void test_marks_by_hand_take_a_saved_run_where_they_show(void)
{
    g_autoptr(HsRun) run = run_new(1);
    g_autoptr(HsStep) marked = hs_step_with_marks(hs_run_last(run), (uint8_t[8]){1});
    hs_run_put(run, marked);
    assert_command(run, 0, "a.png", "",
                   "hypersphere-cli render 'my run.hsphere' --step 0 --default-view -o a.png");
    assert_command(run, 0, "a.csv", "", "hypersphere-cli solve --steps 0 -o a.csv");
}

static void cancel_at_once(const char *phase, double fraction, void *cancellable)
{
    if (g_str_equal(phase, "Drawing the frames") && fraction > 0)
        g_cancellable_cancel(cancellable);
}

static void test_a_cancelled_animation_leaves_no_file(void)
{
    g_autoptr(HsRun) run = run_new(2);
    g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
    g_autofree char *path = g_build_filename(folder, "a.gif", NULL);
    const HsExportOptions options = options_of("size=200");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    g_assert_false(hs_export_write(path, &options, &(HsSelection){.study = study},
                                   &(HsProgress){cancellable, cancel_at_once, cancellable},
                                   &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    g_assert_cmpint(g_rmdir(folder), ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/export/the name gives the kind", test_the_name_gives_the_kind);
    g_test_add_func("/export/two of width, size and resolution fix the third",
                    test_two_of_width_size_and_resolution_fix_the_third);
    g_test_add_func("/export/options come back from their words",
                    test_options_come_back_from_their_words);
    g_test_add_func("/export/an animation shows each stage on one scale",
                    test_an_animation_shows_each_stage_on_one_scale);
    g_test_add_func("/export/refining in an animation leaves the solution alone",
                    test_refining_in_an_animation_leaves_the_solution_alone);
    g_test_add_func("/export/the command follows the stage", test_the_command_follows_the_stage);
    g_test_add_func("/export/marks by hand take a saved run where they show",
                    test_marks_by_hand_take_a_saved_run_where_they_show);
    g_test_add_func("/export/a cancelled animation leaves no file",
                    test_a_cancelled_animation_leaves_no_file);
    return g_test_run();
}
