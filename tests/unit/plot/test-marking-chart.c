#include "render/plot/marking-chart.h"

#define WIDTH 300
#define HEIGHT 180

static const HsChartStyle style = {.font_size = 12};

static HsMarkingChart chart_of(const HsRanking *ranking, HsMarking marking, double xi)
{
    return (HsMarkingChart){.ranking = ranking,
                            .marking = marking,
                            .xi = xi,
                            .n_marked =
                                ranking ? hs_ranking_count(ranking, marking, xi, false) : 0};
}

static void assert_summary(const HsRanking *ranking, double xi, const char *expected)
{
    const HsMarkingChart chart = chart_of(ranking, HS_MARKING_DORFLER, xi);
    g_autofree char *summary = hs_marking_chart_summary(&chart);
    g_assert_cmpstr(summary, ==, expected);
}

static void test_the_summary_gives_the_share_of_the_squares(void)
{
    g_autoptr(HsRanking) ranking = hs_ranking_new(4, (double[]){1, 4, 2, 2});
    assert_summary(ranking, 0.7, "1 of 4 triangles carries 64% of the squared estimate");
    assert_summary(ranking, 0.85, "2 of 4 triangles carry 80% of the squared estimate");
    g_autoptr(HsRanking) zero = hs_ranking_new(2, (double[]){0, 0});
    assert_summary(zero, 0.7, "The estimate is zero: nothing to mark");
    assert_summary(NULL, 0.7, "There are no indicators yet");
}

/* The middle of the knob, which, between the key and the labels, alone reaches past the right end
 * of the axes. */
static double knob_height(const HsMarkingChart *chart)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_A8, WIDTH, HEIGHT);
    cairo_t *cr = cairo_create(image);
    hs_marking_chart_draw(chart, cr, &style, WIDTH, HEIGHT);
    g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
    cairo_destroy(cr);
    cairo_surface_flush(image);
    double sum = 0, ink = 0;
    for (int y = 18; y < 0.77 * HEIGHT; y++) {
        const int alpha = cairo_image_surface_get_data(
            image)[y * cairo_image_surface_get_stride(image) + WIDTH - 4];
        sum += alpha * (y + 0.5);
        ink += alpha;
    }
    cairo_surface_destroy(image);
    return sum / ink;
}

static void test_dragging_the_threshold_to_where_it_is_keeps_xi(void)
{
    const int32_t n = 200000;
    g_autofree double *indicators = g_new(double, n);
    for (int32_t i = 0; i < n; i++)
        indicators[i] = pow(i + 1, -0.4);
    g_autoptr(HsRanking) many = hs_ranking_new(n, indicators);
    g_autoptr(HsRanking) few = hs_ranking_new(4, (double[]){1, 4, 0.5, 0.1});
    const HsRanking *const rankings[] = {many, few, NULL};
    for (int i = 0; i < 3; i++) {
        for (int hundredths = 30; hundredths < 100; hundredths += 23) {
            const HsMarkingChart chart = chart_of(
                rankings[i], i == 1 ? HS_MARKING_MAXIMUM : HS_MARKING_DORFLER, hundredths / 100.0);
            g_assert_cmpfloat(
                hs_marking_chart_xi_at(&chart, &style, WIDTH, HEIGHT, knob_height(&chart)), ==,
                chart.xi);
        }
    }
}

static void test_dragging_past_the_ends_keeps_xi_valid(void)
{
    const HsMarkingChart chart = chart_of(NULL, HS_MARKING_DORFLER, 0.7);
    g_assert_cmpfloat(hs_marking_chart_xi_at(&chart, &style, WIDTH, HEIGHT, -500), ==, 0.99);
    g_assert_cmpfloat(hs_marking_chart_xi_at(&chart, &style, WIDTH, HEIGHT, 500), ==, 0.01);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/marking chart/the summary gives the share of the squares",
                    test_the_summary_gives_the_share_of_the_squares);
    g_test_add_func("/marking chart/dragging the threshold to where it is keeps xi",
                    test_dragging_the_threshold_to_where_it_is_keeps_xi);
    g_test_add_func("/marking chart/dragging past the ends keeps xi valid",
                    test_dragging_past_the_ends_keeps_xi_valid);
    return g_test_run();
}
