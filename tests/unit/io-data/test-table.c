#include "unit/io-data/support.h"

#define CLEAN "lon,lat,value\n-120.5,45.25,1.5\n10,-30,-0.25\n170,80,300\n"

static void assert_like_clean(const void *data, size_t size)
{
    g_auto(Reading) clean = read_text(CLEAN);
    g_auto(Reading) reading = read_bytes(data, size);
    g_assert_no_error(reading.error);
    const HsSamples *expected = clean.spec.samples, *found = reading.spec.samples;
    g_assert_cmpmem(found->points, found->n * sizeof(HsVec3), expected->points, 3 * sizeof(HsVec3));
    g_assert_cmpmem(found->values, found->n * sizeof(double), expected->values, 3 * sizeof(double));
    g_assert_null(strstr(reading.notes, "Left out"));
}

static void test_clean(void)
{
    g_auto(Reading) reading = read_text(CLEAN);
    assert_sample(&reading, 0, -120.5, 45.25, 1.5);
    assert_sample(&reading, 2, 170, 80, 300);
    g_assert_cmpint(reading.spec.kind, ==, HS_PROBLEM_SAMPLES);
    assert_says(reading.notes, "longitude in column 1, latitude in 2, values in 3");
    assert_says(reading.notes, "3 values, from -0.25 to 300");
}

static const struct {
    const char *name, *text;
} spellings[] = {
    {"a-byte-order-mark", "\xef\xbb\xbf" CLEAN},
    {"crlf", "lon,lat,value\r\n-120.5,45.25,1.5\r\n10,-30,-0.25\r\n170,80,300"},
    {"cr", "lon,lat,value\r-120.5,45.25,1.5\r10,-30,-0.25\r170,80,300\r"},
    {"no-header", "-120.5 45.25 1.5\n  10   -30 -0.25\n170 80 300\n"},
    {"semicolons-and-decimal-commas",
     "Lon;Lat;Value\n-120,5;45,25;1,5\n10;-30;-0,25\n170;80;300\n"},
    {"blanks-and-decimal-commas", "-120,5 45,25 1,5\n10 -30 -0,25\n170 80 300\n"},
    {"quoted-decimal-commas", "\"-120,5\",\"45,25\",\"1,5\"\n10,-30,\"-0,25\"\n170,80,300\n"},
    {"tabs-that-align", "-120.5\t45.25\t1.5\n10\t\t-30\t-0.25\n170\t\t80\t\t300\n"},
    {"a-title-comments-and-blank-rows",
     "Survey 7 of 2021,,\n,,\n# by ship\nlon,lat,value\n\n-120.5,45.25,1.5 # rough\n"
     "% leg 2\n10,-30,-0.25\n,,\n170,80,300\n  \n"},
    {"a-header-in-a-comment", "# Columns: lat lon g\n45.25 -120.5 1.5\n-30 10 -0.25\n80 170 300\n"},
    {"latitude-first-with-units", "LATITUDE (deg N)  Longitude [deg E]  dg (mGal)\n45.25 -120.5 "
                                  "1.5\n-30 10 -0.25\n80 170 300\n"},
    {"a-row-of-units", "v,lat,lon\nmGal,deg,deg\n1.5,45.25,-120.5\n-0.25,-30,10\n300,80,170\n"},
    {"a-code-page",
     "Breite (\xb0);L\xe4nge (\xb0);Wert\n45,25;-120,5;1,5\n-30;10;-0,25\n80;170;300\n"},
    {"longitudes-to-360", "239.5,45.25,1.5\n10,-30,-0.25\n170,80,300\n"},
    {"fortran-exponents", "-1.205D+02 4.525d1 0.15D1\n1D1 -3.0D+01 -2.5D-01\n170. 80. .3E3\n"},
    {"typographic-signs", "−120.5°,45.25°,+1.5\n10°,−30°,−0.25\n170°,80°,300\n"},
    {"more-columns", ",name,lat,lon,height,g,sigma\n0,\"Bend, "
                     "OR\",45.25,-120.5,9,1.5,1\n1,b,-30,10,,-0.25,1\n2,c,80,170,7,300,1\n"},
    {"row-labels-of-r",
     "\"lat\" \"lon\" \"g\"\n\"1\" 45.25 -120.5 1.5\n\"2\" -30 10 -0.25\n\"3\" 80 170 300\n"},
    {"x-y-z-as-in-gmt", "x,y,z\n-120.5,45.25,1.5\n10,-30,-0.25\n170,80,300\n"},
    {"colatitudes", "theta,phi,g\n44.75,-120.5,1.5\n120,10,-0.25\n10,170,300\n"},
    {"trailing-separators", "lon,lat,g\n-120.5,45.25,1.5,\n10,-30,-0.25,\n170,80,300,\n"},
};

static void test_spelling(const void *text)
{
    assert_like_clean(text, strlen(text));
}

static void test_wide_encodings(void)
{
    const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
    for (int i = 0; i < 6; i++) {
        gsize size;
        g_autofree char *data = g_convert(i < 4 ? "\ufeff" CLEAN : CLEAN, -1, encodings[i % 4],
                                          "UTF-8", NULL, &size, NULL);
        assert_like_clean(data, size);
    }
}

static void test_cartesian(void)
{
    g_auto(Reading) bare = read_text("2 0 0 1\n-2 0 0 2\n0 2 0 3\n0 -2 0 4\n0 0 2 5\n0 0 -2 6\n");
    assert_sample(&bare, 3, -90, 0, 4);
    g_auto(Reading) named = read_text("value,Z,Y,X\n7,0,6371,0\n8,1,0,1\n");
    assert_sample(&named, 0, 90, 0, 7);
    assert_sample(&named, 1, 0, 45, 8);
    assert_says(named.notes, "only their directions");
}

static void test_radians(void)
{
    g_auto(Reading) reading =
        read_text("lon (rad),lat (rad),g\n3.14159265,0,1\n-1.57079633,0.78539816,2\n");
    assert_sample(&reading, 1, -90, 45, 2);
}

static void test_seams_and_poles(void)
{
    g_auto(Reading) reading =
        read_text("-180 10 1\n180 10 1\n0 90 2\n77 90 2\n278.231 5 3\n-81.769 5 3\n0 1 4\n360 1 4");
    for (int i = 0; i < 8; i += 2)
        g_assert_cmpmem(&reading.spec.samples->points[i], sizeof(HsVec3),
                        &reading.spec.samples->points[i + 1], sizeof(HsVec3));
}

static void test_missing(void)
{
    g_auto(Reading) reading =
        read_text("lon,lat,g\n10,20,1\n20,20,\n30,20,NaN\n40,,2\n#N/A,20,3\n50,20,n/a\n"
                  "60,20,*****\n70,20,-9999\n80,20\n90,20,0\n");
    g_assert_cmpuint(reading.spec.samples->n, ==, 2);
    assert_sample(&reading, 1, 90, 20, 0);
    assert_says(reading.notes,
                "Left out 8 rows with a missing value or place, the first at line 3");
    assert_says(reading.notes, "Took -9999");

    g_auto(Reading) ordinary = read_text("10 20 -9999\n20 20 8000\n");
    assert_sample(&ordinary, 0, 10, 20, -9999);
}

static void test_lost_cell(void)
{
    g_auto(Reading) reading = read_text("lon lat g sigma\n10 20 1 0.1\n30 40 0.1\n50 60 3 0.1\n");
    assert_sample(&reading, 1, 50, 60, 3);
    assert_says(reading.notes, "Left out 1 row ");
}

static void test_skipped_text(void)
{
    g_auto(Reading) reading = read_text("about 5 10 2\n10 20 1\nsecond leg\n50 60 3\n");
    g_assert_cmpuint(reading.spec.samples->n, ==, 2);
    assert_says(reading.notes, "Skipped 2 lines of text, the first at line 1");
}

static void test_thousands(void)
{
    g_auto(Reading) reading = read_text("10,5\t20\t6\u00a0888,5\n30\t40\t1\u202f000\n");
    assert_sample(&reading, 0, 10.5, 20, 6888.5);
    assert_sample(&reading, 1, 30, 40, 1000);
}

static void test_kinds(void)
{
    const struct {
        const char *name;
        HsDataKind kind;
        double value;
    } cases[] = {{"value", HS_DATA_NEUMANN, 2},
                 {"RHS", HS_DATA_RHS, 2},
                 {"dg_mGal", HS_DATA_GRAVITY, 2},
                 {"g (m/s^2)", HS_DATA_GRAVITY, 2e5},
                 {"g [µGal]", HS_DATA_GRAVITY, 2e-3}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = g_strdup_printf("lon,lat,%s\n10,20,2\n", cases[i].name);
        g_auto(Reading) reading = read_text(text);
        assert_sample(&reading, 0, 10, 20, cases[i].value);
        g_assert_cmpint(reading.spec.data_kind, ==, cases[i].kind);
    }
}

static void test_ambiguity(void)
{
    assert_refused("45 -120 1\n-30 10 2\n", "if the latitude comes first");
    assert_refused("10 20 100 1\n30 40 200 2\n", "not x, y, z on a sphere");
    assert_refused("10,5,20,5,1,5\n30,5,40,5,2,5\n", "decimal commas");
    assert_refused("lon,lat,a,b\n10,20,1,2\n", "either “a” or “b”");
    assert_refused("10\t20\t6,888\n30\t40\t12\n", "line 1: the comma in “6,888”");
    assert_refused("10,5;20;1\n30;40;1.234\n", "line 2 has “1.234” and line 1 has “10,5”");
    assert_refused("0.1 1.5 1\n6.2 -1.5 2\n", "degrees or radians");
    assert_refused("lat,east,g\n10,20,1\n", "names no longitude");
}

static void test_faults(void)
{
    assert_refused("lon,lat,g\n10,20,1\n30,40,1.2.3\n", "line 3, column 3: “1.2.3”");
    assert_refused("ca. 10\t20\t1\n30\t40\t2\n50\t60\t3\n", "line 1, column 1");
    assert_refused("lon,lat,g\n10,20,1\n30,91,2\n", "line 3, column 2: a latitude of 91°");
    assert_refused("10,20,1\n30,40,2\n50,60,1,234\n", "line 3 has 4 cells");
    assert_refused("lon,lat\n10,20\n", "no column with values");
    assert_refused("lon,lat,value\n10,20,\n", "every point lacks");
    assert_refused("lon,lat,value\n", "no rows");
    assert_refused("lon,lat,g\n10,20,1e999\n", "“1e999”");
}

static void test_spec(void)
{
    g_auto(HsProblemSpec) spec = {
        .omega = 0.5, .kind = HS_PROBLEM_FORMULA, .formula = g_strdup("x")};
    g_autoptr(GError) error = NULL;
    g_assert_false(hs_data_file_read("no/such.csv", NULL, &spec, NULL, NULL, &error));
    g_assert_true(g_str_has_prefix(error->message, "no/such.csv: "));
    g_assert_cmpstr(spec.formula, ==, "x");
    g_autoptr(GBytes) bytes = g_bytes_new_static(CLEAN, strlen(CLEAN));
    g_assert_true(hs_data_file_parse(bytes, NULL, &spec, NULL, NULL, NULL));
    g_assert_null(spec.formula);
    g_assert_cmpfloat(spec.omega, ==, 0.5);
}

static void test_cancel(void)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_cancellable_cancel(cancellable);
    g_autoptr(GBytes) bytes = g_bytes_new_static(CLEAN, strlen(CLEAN));
    g_auto(HsProblemSpec) spec = {0};
    g_autoptr(GError) error = NULL;
    g_assert_false(hs_data_file_parse(bytes, NULL, &spec, NULL,
                                      &(HsProgress){.cancellable = cancellable}, &error));
    g_assert_error(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/table/a-clean-one-gives-its-places-and-values", test_clean);
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
        g_autofree char *path = g_strconcat("/table/reads-the-same-with-", spellings[i].name, NULL);
        g_test_add_data_func(path, spellings[i].text, test_spelling);
    }
    g_test_add_func("/table/reads-the-same-in-utf-16-and-utf-32", test_wide_encodings);
    g_test_add_func("/table/x-y-z-of-any-radius-are-directions", test_cartesian);
    g_test_add_func("/table/angles-are-radians-if-the-header-says-so", test_radians);
    g_test_add_func("/table/one-place-is-one-point-at-seams-and-poles", test_seams_and_poles);
    g_test_add_func("/table/missing-values-are-counted-and-never-zero", test_missing);
    g_test_add_func("/table/a-lost-cell-does-not-shift-its-neighbours", test_lost_cell);
    g_test_add_func("/table/skipped-text-is-reported", test_skipped_text);
    g_test_add_func("/table/no-break-spaces-group-thousands", test_thousands);
    g_test_add_func("/table/the-name-of-the-values-gives-their-kind-and-unit", test_kinds);
    g_test_add_func("/table/an-ambiguity-is-refused-by-name", test_ambiguity);
    g_test_add_func("/table/a-fault-is-refused-with-its-line", test_faults);
    g_test_add_func("/table/the-spec-changes-only-on-success-and-keeps-omega", test_spec);
    g_test_add_func("/table/reading-can-be-cancelled", test_cancel);
    return g_test_run();
}
