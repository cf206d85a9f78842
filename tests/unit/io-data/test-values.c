/* Which numbers of a table are its values: the column, the layer, and no markers. */
#include "unit/io-data/support.h"

static Reading read_variable(const char *text, const char *variable)
{
    return read_request(text, strlen(text), (HsDataRequest){.variable = variable});
}

static void test_variable(void)
{
    const char *text = "lon,lat,a,Dg (µGal),mask,b,b\n10,20,1.5,2000,1,4.5,5.5\n";
    const struct {
        const char *variable;
        double value;
    } cases[] = {{NULL, 2}, {"a", 1.5}, {"Dg (µGal)", 2}, {"dg", 2}, {"mask", 1}, {"7", 5.5}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_variable(text, cases[i].variable);
        assert_sample(&reading, 0, 10, 20, cases[i].value);
        g_assert_cmpstr(reading.spec.variable, ==, cases[i].variable);
    }
    g_auto(Reading) absent = read_variable(text, "lat");
    assert_says(absent.error->message, "takes “a”, “Dg (µGal)”, “mask”, “6”, “7”");
    g_auto(Reading) twice = read_variable(text, "b");
    assert_says(twice.error->message, "more than one column");
}

static void test_offer(void)
{
    g_auto(Reading) refused = read_text("lon,lat,a,b\n10,20,1.5,2.5\n");
    assert_says(refused.error->message, "--variable");
    g_assert_cmpstrv(refused.offer.variables, ((const char *[]){"a", "b", NULL}));
    g_assert_null(refused.offer.chosen);
    g_auto(Reading) read = read_text("lon,lat,a,value\n10,20,1.5,2.5\n");
    g_assert_cmpstr(read.offer.chosen, ==, "value");
}

static void test_flags(void)
{
    const char *const names[] = {"mask", "landMask", "lsmask", "n_obs", "count", "qc_flag", "land"};
    for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
        g_autofree char *both = g_strdup_printf("lon,lat,%s,elevation\n10,20,3,2.5\n", names[i]);
        g_auto(Reading) reading = read_text(both);
        assert_sample(&reading, 0, 10, 20, 2.5);
        g_autofree char *alone = g_strdup_printf(",lon,lat,%s\n0,10,20,3\n", names[i]);
        assert_refused(alone, "mask, count or flag");
    }
    g_auto(Reading) unnamed = read_text("lon,lat,wet,depth\n10,20,1,2.5\n30,20,0,0\n");
    assert_sample(&unnamed, 0, 10, 20, 2.5);
    assert_refused("lon,lat,source,depth\n10,20,17,2.5\n", "either “source” or “depth”");
}

/* Rows at ten places, with the value 1.5 + the row's number from 0, and then `more`. */
static Reading read_rows(const char *head, const char *more)
{
    g_autoptr(GString) text = g_string_new(head);
    for (int i = 0; i < 10; i++)
        g_string_append_printf(text, "%d,20,%d.5\n", 10 * i, i + 1);
    return read_text(g_string_append(text, more)->str);
}

static void test_markers(void)
{
    const char *const markers[][2] = {{"-99.99", "-99.99"},
                                      {"-99", "-99"},
                                      {"9999", "-9999"},
                                      {"-8888", "1e30"},
                                      {"65535", "-999.25"}};
    for (size_t i = 0; i < G_N_ELEMENTS(markers); i++) {
        g_autofree char *more = g_strdup_printf("0,30,%s\n0,40,%s\n", markers[i][0], markers[i][1]);
        g_auto(Reading) reading = read_rows("", more);
        assert_warns(&reading, "to mean “missing”");
        g_assert_cmpuint(reading.spec.samples->n, ==, 10);
    }
    g_auto(Reading) declared = read_rows("# Missing values are marked as 0\n", "0,30,0\n");
    g_assert_cmpuint(declared.spec.samples->n, ==, 10);
    g_auto(Reading) odd = read_rows("", "0,30,-500\n0,40,-500\n");
    assert_warns(&odd, "-500 occurs 2 times");
    g_auto(Reading) inside = read_rows("", "0,30,-999\n0,40,-999\n0,50,-999\n0,60,1200\n");
    assert_warns(&inside, "-999 occurs 3 times");
    g_auto(Reading) step = read_text("10 20 99\n20 20 99\n30 20 0\n");
    g_assert_cmpuint(step.spec.samples->n, ==, 3);
}

/* Eight places, each with a row for each layer in turn. The value is the layer's number. */
static Reading read_layers(const char *names, const char *const *layers)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%s,lon,lat,value\n", names);
    for (int i = 0; i < 8; i++)
        for (int k = 0; layers[k]; k++)
            g_string_append_printf(text, "%s,%d,20,%d\n", layers[k], 10 * i, k + 1);
    return read_text(text->str);
}

static void test_layers(void)
{
    const char *const cases[][6] = {
        {"time", "5", "6", "7"},
        {"date", "2020-01-01", "2020-02-01"},
        {"year,month", "2020,1", "2020,2", "2021,1", "2021,2"},
        {"level", "1000", "850"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_layers(cases[i][0], cases[i] + 1);
        assert_warns(&reading, "Took the first of");
        g_assert_cmpuint(reading.spec.samples->n, ==, 8);
        assert_sample(&reading, 7, 70, 20, 1);
    }
    g_auto(Reading) unnamed = read_layers("run", cases[0] + 1);
    assert_warns(&unnamed, "Most places occur 3 times");
}

static void test_tracks(void)
{
    g_auto(Reading) reading =
        read_text("time,lon,lat,alt (km),mgal\n1,10,20,250,1\n2,20,20,251,2\n3,30,20,250,3\n");
    g_assert_cmpuint(reading.spec.samples->n, ==, 3);
    assert_warns(&reading, "“alt (km)” is 250 to 251");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/values/a-column-is-chosen-by-name-or-number", test_variable);
    g_test_add_func("/values/the-choice-is-offered-even-after-a-refusal", test_offer);
    g_test_add_func("/values/masks-counts-and-flags-are-never-guessed", test_flags);
    g_test_add_func("/values/markers-are-left-out-or-warned-of", test_markers);
    g_test_add_func("/values/the-first-epoch-or-level-is-taken", test_layers);
    g_test_add_func("/values/a-track-keeps-its-rows-and-tells-its-height", test_tracks);
    return g_test_run();
}
