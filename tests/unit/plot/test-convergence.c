#include "adapt/step-private.h"
#include "mesh/refine.h"
#include "render/plot/convergence-curves.h"

#define N_STEPS 5

/* Uniform meshes with made-up figures: an error of 10 N^−0.75, and estimators twice and half it. */
static HsRun *run_new(int degree, int n_steps, void (*alter)(HsStep *step))
{
    g_autoptr(HsSettings) settings = hs_settings_new();
    settings->degree = degree;
    g_autoptr(HsProblem) problem = hs_problem_new(&settings->problem, NULL, NULL);
    g_autoptr(HsMesh) mesh = hs_mesh_new_octahedron();
    HsRun *run = hs_run_new_empty();
    for (int i = 0; i < n_steps; i++) {
        g_autoptr(HsSpace) space = hs_space_new(mesh, degree, 0, NULL, NULL);
        g_autoptr(HsStep) step = hs_step_new(settings, problem, space, i);
        const double error = 10 * pow(space->dimension, -0.75);
        step->stage = HS_STAGE_SOLVED;
        step->indicators[HS_ESTIMATOR_RESIDUAL] =
            g_atomic_rc_box_alloc0(mesh->n_triangles * sizeof(double));
        step->statistics = (HsStatistics){.norm = 4,
                                          .error = error,
                                          .relative_error = error / 4,
                                          .estimates = {2 * error, error / 2},
                                          .seconds = 0.01 * (i + 1)};
        if (alter)
            alter(step);
        hs_run_put(run, step);
        g_autoptr(HsMesh) coarse = g_steal_pointer(&mesh);
        mesh = hs_mesh_refine_uniform(coarse, NULL);
    }
    return run;
}

static HsConvergence *plot_new(int n_steps, void (*alter)(HsStep *step))
{
    g_autoptr(HsRun) run = run_new(1, n_steps, alter);
    HsConvergence *plot = hs_convergence_new(&(HsPlotOptions){0});
    hs_convergence_add_run(plot, run, NULL);
    return plot;
}

static const HsSeries *series_of(const HsCurves *curves, guint index)
{
    g_assert_cmpuint(index, <, curves->series->len);
    return curves->series->pdata[index];
}

static void test_one_run_shows_three_curves_and_its_rate(void)
{
    g_autoptr(HsConvergence) plot = plot_new(N_STEPS, NULL);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(curves.series->len, ==, 3);
    g_assert_cmpstr(series_of(&curves, 0)->labels[0], ==, "Error, slope −0.75");
    g_assert_cmpfloat(hs_series_point(series_of(&curves, 1), 2)->x, ==, 66);
    g_assert_cmpfloat_with_epsilon(hs_series_point(series_of(&curves, 1), 2)->y,
                                   20 * pow(66, -0.75), 1e-14);
}

static void test_each_degree_gets_its_reference_slope(void)
{
    g_autoptr(HsConvergence) plot = plot_new(3, NULL);
    g_autoptr(HsRun) cubic = run_new(3, 3, NULL);
    hs_convergence_add_run(plot, cubic, NULL);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpstr(series_of(&curves, 1)->labels[1], ==, "Degree 3");
    g_assert_cmpuint(curves.slopes->len, ==, 2);
    for (guint i = 0; i < 2; i++) {
        const HsSlope *slope = &g_array_index(curves.slopes, HsSlope, i);
        g_assert_cmpfloat_with_epsilon(log(slope->y[1] / slope->y[0]) /
                                           log(slope->x[1] / slope->x[0]),
                                       i == 0 ? -0.75 : -1.75, 1e-12);
    }
}

static void make_large(HsStep *step)
{
    step->statistics.error *= 1000;
}

static void test_the_reference_slope_ends_with_the_lowest_curve(void)
{
    g_autoptr(HsConvergence) plot = plot_new(4, make_large);
    g_autoptr(HsRun) lower = run_new(1, 3, NULL);
    hs_convergence_add_run(plot, lower, NULL);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(curves.slopes->len, ==, 1);
    const HsSlope *slope = &g_array_index(curves.slopes, HsSlope, 0);
    g_assert_cmpfloat(slope->x[1], <=, 66);
    g_assert_cmpfloat_with_epsilon(slope->y[1], hs_series_point(series_of(&curves, 1), 2)->y,
                                   1e-12);
}

static void test_against_time_there_is_no_reference_slope(void)
{
    g_autoptr(HsRun) run = run_new(1, 3, NULL);
    g_autoptr(HsConvergence) plot =
        hs_convergence_new(&(HsPlotOptions){.abscissa = HS_ABSCISSA_TIME, .relative = true});
    hs_convergence_add_run(plot, run, NULL);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(curves.slopes->len, ==, 0);
    g_assert_cmpstr(series_of(&curves, 0)->labels[0], ==, "Error");
    const HsSeriesPoint *point = hs_series_point(series_of(&curves, 1), 1);
    g_assert_cmpfloat(point->x, ==, 0.02);
    g_assert_cmpfloat_with_epsilon(point->y, 5 * pow(18, -0.75), 1e-14);
}

static void make_holes(HsStep *step)
{
    step->statistics.estimates[HS_ESTIMATOR_HIERARCHICAL] = NAN;
    if (step->index == 2)
        step->statistics.error = 0;
}

static void make_zero(HsStep *step)
{
    step->statistics = (HsStatistics){0};
}

static void test_zero_and_missing_values_leave_gaps(void)
{
    g_autoptr(HsConvergence) plot = plot_new(N_STEPS, make_holes);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(curves.series->len, ==, 2);
    const HsSeries *error = series_of(&curves, 0);
    g_assert_cmpuint(error->points->len, ==, N_STEPS - 1);
    g_assert_cmpint(hs_series_point(error, 2)->step, ==, 3);
    g_assert_false(hs_series_point(error, 2)->joined);
    g_assert_true(hs_series_point(error, 3)->joined);
}

/* From step 3 on, the error is 10 N^−1.25. */
static HsSettings *change_at_step_3(HsStep *step)
{
    static HsSettings untouched;
    if (step->index < 3)
        return &untouched;
    g_autoptr(HsSettings) before = step->settings;
    step->statistics.error = 10 * pow(step->space->dimension, -1.25);
    return step->settings = hs_settings_copy(before);
}

static void change_degree(HsStep *step)
{
    change_at_step_3(step)->degree = 2;
}

static void change_smoothness(HsStep *step)
{
    change_at_step_3(step)->smoothness = 1;
}

static void change_strategy(HsStep *step)
{
    change_at_step_3(step)->strategy = HS_STRATEGY_UNIFORM;
}

static void change_sobolev(HsStep *step)
{
    change_at_step_3(step)->sobolev = 0;
}

static void move_source(HsStep *step)
{
    HsSettings *settings = change_at_step_3(step);
    if (settings != step->settings)
        return;
    settings->problem.sources[0].position.z = 0.5;
    hs_problem_unref(step->problem);
    step->problem = hs_problem_new(&settings->problem, NULL, NULL);
}

static void change_xi(HsStep *step)
{
    change_at_step_3(step)->xi = 0.5;
}

static void test_a_change_breaks_the_curves_and_the_fit(void)
{
    static const struct {
        void (*change)(HsStep *step);
        const char *before, *after;
    } cases[] = {
        {change_degree, "degree 1", "degree 2"},
        {change_smoothness, "degree 1", "degree 1 <i>C</i><sup>1</sup>"},
        {change_strategy, "residual", "uniform"},
        {change_sobolev, "<i>s</i> = 0.5", "<i>s</i> = 0"},
        {move_source, "residual", "residual, new data from step 3"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(HsConvergence) plot = plot_new(6, cases[i].change);
        g_auto(HsCurves) curves = hs_convergence_curves(plot);
        g_autofree char *before = g_strdup_printf("Error, %s, slope −0.75", cases[i].before);
        g_autofree char *after = g_strdup_printf("Error, %s, slope −1.25", cases[i].after);
        g_assert_cmpstr(series_of(&curves, 0)->labels[0], ==, before);
        g_assert_cmpstr(series_of(&curves, 1)->labels[0], ==, after);
        g_assert_cmpint(hs_series_point(series_of(&curves, 1), 0)->step, ==, 3);
        g_assert_cmpint(series_of(&curves, 0)->look, !=, series_of(&curves, 1)->look);
        for (guint k = 1; k < 6; k++)
            g_assert_cmpint(hs_series_point(series_of(&curves, 2), k)->joined, ==, k != 3);
    }

    g_autoptr(HsConvergence) plot = plot_new(N_STEPS, change_xi);
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(series_of(&curves, 0)->points->len, ==, N_STEPS);
}

static void alternate_degrees(HsStep *step)
{
    g_autoptr(HsSettings) before = step->settings;
    step->settings = hs_settings_copy(before);
    step->settings->degree = 1 + step->index % 2;
}

static void test_many_breaks_among_several_runs(void)
{
    g_autoptr(HsConvergence) plot = plot_new(3, NULL);
    g_autoptr(HsRun) restless = run_new(1, 6, alternate_degrees);
    hs_convergence_add_run(plot, restless, "By hand");
    g_auto(HsCurves) curves = hs_convergence_curves(plot);
    g_assert_cmpuint(curves.series->len, ==, 5);
    g_assert_cmpstr(series_of(&curves, 1)->labels[0], ==, "Earlier settings");
    g_assert_false(hs_series_point(series_of(&curves, 1), 2)->joined);
    g_assert_cmpstr(series_of(&curves, 4)->labels[0], ==, "By hand, degree 2");
    g_assert_cmpint(series_of(&curves, 4)->run, ==, 1);
}

/* With a margin all round, where nothing should be drawn. */
#define RIM 20

static cairo_surface_t *draw(const HsConvergence *plot, const HsChartStyle *style, int width,
                             int height)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width + 2 * RIM, height + 2 * RIM);
    cairo_t *cr = cairo_create(image);
    cairo_translate(cr, RIM, RIM);
    hs_convergence_draw(plot, cr, style, width, height);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    return image;
}

static guint32 pixel(cairo_surface_t *image, int x, int y)
{
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    return pixels[(y + RIM) * cairo_image_surface_get_width(image) + x + RIM];
}

static void assert_fits(const HsConvergence *plot, const HsChartStyle *style, int width, int height)
{
    cairo_surface_t *image = draw(plot, style, width, height);
    int inside = 0, outside = 0;
    for (int y = -RIM; y < height + RIM; y++)
        for (int x = -RIM; x < width + RIM; x++)
            *(x >= 0 && x < width && y >= 0 && y < height ? &inside : &outside) +=
                pixel(image, x, y) != 0;
    g_assert_cmpint(inside, >, 500);
    g_assert_cmpint(outside, ==, 0);
    cairo_surface_destroy(image);
}

static void test_every_plot_stays_inside_its_box(void)
{
    HsConvergence *plots[] = {plot_new(0, NULL),      plot_new(1, NULL),       plot_new(2, NULL),
                              plot_new(3, make_zero), plot_new(N_STEPS, NULL), plot_new(3, NULL)};
    g_autoptr(HsRun) other = run_new(2, 3, NULL);
    hs_convergence_add_run(plots[5], other,
                           "A label <with> markup & far more words than there is room for");
    hs_convergence_add_points(plots[5], "Published", 0, 2, (double[]){6, 4098},
                              (double[]){0.8, 0.04});
    hs_convergence_set_title(plots[5],
                             "<b>A title that also goes on for much too long, and then on</b>");
    for (size_t i = 0; i < G_N_ELEMENTS(plots); i++) {
        assert_fits(plots[i], &(HsChartStyle){.font_size = 12, .dark = true}, 260, 180);
        assert_fits(plots[i], &(HsChartStyle){.font_size = 24}, 600, 400);
        assert_fits(plots[i], &(HsChartStyle){.font_size = 16, .page = true}, 480, 360);
        hs_convergence_free(plots[i]);
    }
}

static void test_a_click_on_a_highlight_finds_its_step(void)
{
    const HsChartStyle style = {.font_size = 12};
    g_autoptr(HsConvergence) plot = plot_new(N_STEPS, NULL);
    g_autoptr(HsRun) quadratic = run_new(2, 3, make_holes);
    hs_convergence_add_run(plot, quadratic, NULL);
    cairo_surface_t *plain = draw(plot, &style, 400, 300);
    for (int step = 0; step < N_STEPS; step++) {
        hs_convergence_set_current(plot, 0, step);
        cairo_surface_t *lit = draw(plot, &style, 400, 300);
        double sum_x = 0, sum_y = 0, count = 0;
        for (int y = 0; y < 300; y++) {
            for (int x = 0; x < 400; x++) {
                const bool differs = pixel(plain, x, y) != pixel(lit, x, y);
                sum_x += differs * x;
                sum_y += differs * y;
                count += differs;
            }
        }
        cairo_surface_destroy(lit);
        int run = -1, found = -1;
        g_assert_cmpfloat(count, >, 50);
        g_assert_true(
            hs_convergence_hit(plot, &style, 400, 300, sum_x / count, sum_y / count, &run, &found));
        g_assert_cmpint(found, ==, step);
        g_assert_cmpint(run, ==, 0);
    }
    cairo_surface_destroy(plain);
    g_assert_false(hs_convergence_hit(plot, &style, 400, 300, 50, 250, &(int){0}, &(int){0}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/convergence/one run shows three curves and its rate",
                    test_one_run_shows_three_curves_and_its_rate);
    g_test_add_func("/convergence/each degree gets its reference slope",
                    test_each_degree_gets_its_reference_slope);
    g_test_add_func("/convergence/the reference slope ends with the lowest curve",
                    test_the_reference_slope_ends_with_the_lowest_curve);
    g_test_add_func("/convergence/against time there is no reference slope",
                    test_against_time_there_is_no_reference_slope);
    g_test_add_func("/convergence/zero and missing values leave gaps",
                    test_zero_and_missing_values_leave_gaps);
    g_test_add_func("/convergence/a change breaks the curves and the fit",
                    test_a_change_breaks_the_curves_and_the_fit);
    g_test_add_func("/convergence/many breaks among several runs",
                    test_many_breaks_among_several_runs);
    g_test_add_func("/convergence/every plot stays inside its box",
                    test_every_plot_stays_inside_its_box);
    g_test_add_func("/convergence/a click on a highlight finds its step",
                    test_a_click_on_a_highlight_finds_its_step);
    return g_test_run();
}
