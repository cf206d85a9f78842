#include <glib.h>
#include <math.h>

#include "render/common/ticks.h"

static void assert_labels(const HsTicks *ticks, const char *expected)
{
    g_autoptr(GString) labels = g_string_new(NULL);
    for (int i = 0; i < ticks->n; i++)
        if (ticks->tick[i].major)
            g_string_append_printf(labels, "%s%s", labels->len ? " " : "", ticks->tick[i].label);
    g_assert_cmpstr(labels->str, ==, expected);
}

static void test_linear_ticks_share_one_format(void)
{
    HsTicks ticks;
    hs_ticks_linear(&ticks, -0.52, 1.03, 5);
    assert_labels(&ticks, "−0.5 0 0.5 1.0");
    hs_ticks_linear(&ticks, 0, 194, 6);
    assert_labels(&ticks, "0 50 100 150");
    hs_ticks_linear(&ticks, 0, 1.6e-5, 4);
    assert_labels(&ticks, "0 0.5×10⁻⁵ 1.0×10⁻⁵ 1.5×10⁻⁵");
    hs_ticks_linear(&ticks, 0.1, 0.3, 3);
    assert_labels(&ticks, "0.1 0.2 0.3");
}

static void test_log_ticks_suit_the_span(void)
{
    HsTicks ticks;
    hs_ticks_log(&ticks, 5e-4, 2, 6);
    assert_labels(&ticks, "10⁻³ 10⁻² 10⁻¹ 10⁰");
    hs_ticks_log(&ticks, 1e-12, 1, 4);
    assert_labels(&ticks, "10⁻¹² 10⁻⁸ 10⁻⁴ 10⁰");
    hs_ticks_log(&ticks, 5, 150, 6);
    assert_labels(&ticks, "5 10 20 50 100");
    hs_ticks_log(&ticks, 5.5, 9.5, 6);
    assert_labels(&ticks, "6 7 8 9");
}

static void test_symlog_ticks_mirror_about_zero(void)
{
    HsTicks ticks;
    hs_ticks_symlog(&ticks, -194, 194, 0.5, 7);
    assert_labels(&ticks, "−100 −10 −1 0 1 10 100");
    hs_ticks_symlog(&ticks, -194, 194, 0.5, 5);
    assert_labels(&ticks, "−100 −1 0 1 100");
    hs_ticks_symlog(&ticks, -0.49, 19, 0.15, 7);
    assert_labels(&ticks, "−0.2 0 1 10");
    hs_ticks_symlog(&ticks, -2e-5, 3e-4, 5e-6, 7);
    assert_labels(&ticks, "−10⁻⁵ 0 10⁻⁵ 10⁻⁴");
}

static void test_ranges_without_extent_get_one_tick_or_none(void)
{
    HsTicks ticks;
    hs_ticks_linear(&ticks, 2.5, 2.5, 5);
    assert_labels(&ticks, "2.50");
    hs_ticks_linear(&ticks, 0, NAN, 5);
    g_assert_cmpint(ticks.n, ==, 0);
    hs_ticks_log(&ticks, 0, 1, 5);
    g_assert_cmpint(ticks.n, ==, 0);
    hs_ticks_symlog(&ticks, -INFINITY, 1, 1, 5);
    g_assert_cmpint(ticks.n, ==, 0);
}

static void assert_sound(const HsTicks *ticks, double low, double high, int max_labels)
{
    const char *before = "";
    int labels = 0;
    for (int i = 0; i < ticks->n; i++) {
        const HsTick *tick = &ticks->tick[i];
        g_assert_cmpfloat(tick->value, >=, low - 1e-8 * fabs(low));
        g_assert_cmpfloat(tick->value, <=, high + 1e-8 * fabs(high));
        g_assert_true(i == 0 || tick->value > tick[-1].value);
        g_assert_true(tick->major == (tick->label[0] != '\0'));
        if (!tick->major)
            continue;
        g_assert_true(g_utf8_validate(tick->label, -1, NULL));
        g_assert_cmpstr(tick->label, !=, before);
        before = tick->label;
        labels++;
    }
    g_assert_cmpint(labels, >=, 2);
    g_assert_cmpint(labels, <=, max_labels);
}

static void test_any_range_gets_ascending_distinct_labels(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    for (int i = 0; i < 20000; i++) {
        const double low = pow(10, g_rand_double_range(random, -30, 30));
        const double high = low * (1 + pow(10, g_rand_double_range(random, -6, 14)));
        const double below = g_rand_boolean(random) ? -low : low;
        const int max_labels = g_rand_int_range(random, 2, 12);
        HsTicks ticks;
        hs_ticks_linear(&ticks, below, high, max_labels);
        assert_sound(&ticks, below, high, max_labels);
        hs_ticks_log(&ticks, low, high, max_labels);
        assert_sound(&ticks, low, high, max_labels);
        hs_ticks_symlog(&ticks, below, high, high * pow(10, g_rand_double_range(random, -8, 1)),
                        max_labels);
        assert_sound(&ticks, below, high, MAX(max_labels, 3));
    }
}

static void test_numbers_keep_their_significant_digits(void)
{
    char text[HS_NUMBER_SIZE];
    g_assert_cmpstr(hs_number_format(text, 0.098312, 3), ==, "0.0983");
    g_assert_cmpstr(hs_number_format(text, 4098, 3), ==, "4098");
    g_assert_cmpstr(hs_number_format(text, -1.2e-5, 3), ==, "−1.20×10⁻⁵");
    g_assert_cmpstr(hs_number_format(text, 9.9996e-6, 3), ==, "1.00×10⁻⁵");
    g_assert_cmpstr(hs_number_format(text, 0.99996, 3), ==, "1.00");
    g_assert_cmpstr(hs_number_format(text, -0.0, 3), ==, "0");
    g_assert_cmpstr(hs_number_format(text, NAN, 3), ==, "–");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ticks/linear ticks share one format", test_linear_ticks_share_one_format);
    g_test_add_func("/ticks/log ticks suit the span", test_log_ticks_suit_the_span);
    g_test_add_func("/ticks/symlog ticks mirror about zero", test_symlog_ticks_mirror_about_zero);
    g_test_add_func("/ticks/ranges without extent get one tick or none",
                    test_ranges_without_extent_get_one_tick_or_none);
    g_test_add_func("/ticks/any range gets ascending distinct labels",
                    test_any_range_gets_ascending_distinct_labels);
    g_test_add_func("/ticks/numbers keep their significant digits",
                    test_numbers_keep_their_significant_digits);
    return g_test_run();
}
