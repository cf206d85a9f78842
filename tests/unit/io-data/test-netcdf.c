#include <glib/gstdio.h>
#include <netcdf.h>
#include <unistd.h>

#include "unit/io-data/support.h"

#define CHECK(call) g_assert_cmpint(call, ==, NC_NOERR)

static const double lons[] = {0, 120, 240}, lats[] = {45, -45};

/* A file in the making, with its two axes defined. */
typedef struct {
    char *path;
    int id;
    int lon, lat; /* the dimensions */
} File;

static int add_variable(const File *file, const char *name, nc_type type, int rank,
                        const int *dimensions, const char *units)
{
    int variable;
    CHECK(nc_def_var(file->id, name, type, rank, dimensions, &variable));
    if (units)
        CHECK(nc_put_att_text(file->id, variable, "units", strlen(units), units));
    return variable;
}

static int add_dimension(const File *file, const char *name, size_t length)
{
    int dimension;
    CHECK(nc_def_dim(file->id, name, length, &dimension));
    return dimension;
}

static File create(int mode)
{
    File file = {0};
    close(g_file_open_tmp("hypersphere-XXXXXX.nc", &file.path, NULL));
    CHECK(nc_create(file.path, mode, &file.id));
    return file;
}

static File create_grid(int mode)
{
    File file = create(mode);
    file.lon = add_dimension(&file, "a", 3);
    file.lat = add_dimension(&file, "b", 2);
    add_variable(&file, "a", NC_FLOAT, 1, &file.lon, "degrees_east");
    add_variable(&file, "b", NC_DOUBLE, 1, &file.lat, "degrees_north");
    return file;
}

static void put_axes(const File *file)
{
    CHECK(nc_enddef(file->id));
    CHECK(nc_put_var_double(file->id, 0, lons));
    CHECK(nc_put_var_double(file->id, 1, lats));
}

/* Reads all but the last `cut` bytes. */
static Reading finish(File *file, size_t cut)
{
    CHECK(nc_close(file->id));
    g_autofree char *data = NULL;
    gsize size;
    g_assert_true(g_file_get_contents(file->path, &data, &size, NULL));
    g_unlink(file->path);
    g_free(file->path);
    return read_bytes(data, size - cut);
}

static File plain_grid(int mode)
{
    File file = create_grid(mode);
    const int z = add_variable(&file, "z", NC_DOUBLE, 2, (int[]){file.lat, file.lon}, "mGal");
    put_axes(&file);
    CHECK(nc_put_var_double(file.id, z, (double[]){1, 2, 3, 4, NAN, 6}));
    return file;
}

static void test_formats(void)
{
    const int modes[] = {0, NC_64BIT_OFFSET, NC_64BIT_DATA, NC_NETCDF4};
    for (size_t i = 0; i < G_N_ELEMENTS(modes); i++) {
        File file = plain_grid(modes[i]);
        g_auto(Reading) reading = finish(&file, 0);
        assert_sample(&reading, 1, 120, 45, 2);
        assert_sample(&reading, 4, 240, -45, 6);
        g_assert_cmpint(reading.spec.data_kind, ==, HS_DATA_GRAVITY);
        assert_says(reading.notes, "Left out 1 point ");

        file = plain_grid(modes[i]);
        g_auto(Reading) cut = finish(&file, 8);
        g_assert_error(cut.error, HS_ERROR, HS_ERROR_INPUT);
        assert_says(cut.error->message, "cut off");
    }
}

static void test_long_header(void)
{
    for (size_t length = 100; length < 20000; length += 997) {
        File file = plain_grid(0);
        g_autofree char *history = g_strnfill(length, 'x');
        CHECK(nc_redef(file.id));
        CHECK(nc_put_att_text(file.id, NC_GLOBAL, "history", length, history));
        g_auto(Reading) reading = finish(&file, 0);
        assert_sample(&reading, 4, 240, -45, 6);
    }
}

static void test_packed(void)
{
    File file = create_grid(NC_NETCDF4);
    const int time = add_dimension(&file, "time", 2);
    const int z = add_variable(&file, "z", NC_SHORT, 3, (int[]){time, file.lon, file.lat}, NULL);
    CHECK(nc_def_var_deflate(file.id, z, 1, 1, 5));
    CHECK(nc_put_att_short(file.id, z, "_FillValue", NC_SHORT, 1, &(short){-1}));
    CHECK(nc_put_att_short(file.id, z, "missing_value", NC_SHORT, 1, &(short){-2}));
    CHECK(nc_put_att_short(file.id, z, "valid_max", NC_SHORT, 1, &(short){100}));
    CHECK(nc_put_att_double(file.id, z, "scale_factor", NC_DOUBLE, 1, &(double){0.5}));
    CHECK(nc_put_att_double(file.id, z, "add_offset", NC_DOUBLE, 1, &(double){10}));
    put_axes(&file);
    CHECK(nc_put_var_short(file.id, z, (short[]){2, 4, -1, -2, 6, 101, 9, 9, 9, 9, 9, 9}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 0, 0, 45, 11);
    assert_sample(&reading, 1, 0, -45, 12);
    assert_sample(&reading, 2, 240, 45, 13);
    assert_says(reading.notes, "Left out 3 points");
    assert_says(reading.notes, "first of 2 layers along “time”");
}

static void test_unwritten(void)
{
    File file = create_grid(0);
    const int z = add_variable(&file, "z", NC_FLOAT, 2, (int[]){file.lat, file.lon}, NULL);
    put_axes(&file);
    CHECK(nc_put_var1_double(file.id, z, (size_t[]){1, 1}, &(double){7}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 0, 120, -45, 7);
    g_assert_cmpuint(reading.spec.samples->n, ==, 1);
}

static void test_list(void)
{
    File file = create(0);
    const int row = add_dimension(&file, "row", 2);
    const char *const names[] = {"lon", "lat", "time", "signal"};
    for (int i = 0; i < 4; i++)
        add_variable(&file, names[i], NC_DOUBLE, 1, &row, NULL);
    put_axes(&file);
    CHECK(nc_put_var_double(file.id, 3, (double[]){5, 6}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 1, 120, -45, 6);
}

static void test_ambiguous(void)
{
    File file = create_grid(0);
    add_variable(&file, "u", NC_FLOAT, 2, (int[]){file.lat, file.lon}, NULL);
    add_variable(&file, "v", NC_FLOAT, 2, (int[]){file.lat, file.lon}, NULL);
    g_auto(Reading) two = finish(&file, 0);
    assert_says(two.error->message, "either “u” or “v”");

    file = create(0);
    add_variable(&file, "u", NC_FLOAT, 1, &(int){add_dimension(&file, "row", 20)}, NULL);
    g_auto(Reading) nowhere = finish(&file, 0);
    assert_says(nowhere.error->message, "longitude");
}

static void put_text(const File *file, int variable, const char *name, const char *text)
{
    CHECK(nc_put_att_text(file->id, variable, name, strlen(text), text));
}

static int add_field(const File *file, const char *name, nc_type type)
{
    return add_variable(file, name, type, 2, (int[]){file->lat, file->lon}, NULL);
}

static void test_choice(void)
{
    File file = create_grid(0);
    put_text(&file, NC_GLOBAL, "unit", "um/s2");
    put_text(&file, NC_GLOBAL, "body", "moon");
    add_field(&file, "height_over_ell", NC_FLOAT);
    put_text(&file, add_field(&file, "surface", NC_BYTE), "flag_meanings", "land sea");
    put_text(&file, add_field(&file, "k", NC_FLOAT), "long_name", "number of gravity stations");
    const int z = add_field(&file, "z", NC_FLOAT);
    put_axes(&file);
    CHECK(nc_put_var_double(file.id, z, (double[]){10, 20, 30, 40, 50, -9999}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 1, 120, 45, 2);
    g_assert_cmpuint(reading.spec.samples->n, ==, 5);
    g_assert_cmpfloat(reading.spec.samples->radius, ==, 1738e3);
    assert_warns(&reading, "“height_over_ell” is not used");
}

static void test_long_name(void)
{
    File file = plain_grid(0);
    CHECK(nc_redef(file.id));
    CHECK(nc_del_att(file.id, 2, "units"));
    put_text(&file, 2, "long_name", "free-air anomaly of gravity, from a long cruise [\xb5Gal]");
    const int height = add_variable(&file, "altitude", NC_FLOAT, 0, NULL, "km");
    CHECK(nc_enddef(file.id));
    CHECK(nc_put_var_double(file.id, height, &(double){250}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 1, 120, 45, 2e-3);
    assert_warns(&reading, "free-air anomalies");
    assert_warns(&reading, "“altitude (km)” is 250");
}

static void test_unpacked_range(void)
{
    File file = create_grid(0);
    const int z = add_field(&file, "z", NC_SHORT);
    CHECK(nc_put_att_double(file.id, z, "scale_factor", NC_FLOAT, 1, &(double){0.1}));
    CHECK(nc_put_att_double(file.id, z, "valid_range", NC_FLOAT, 2, (double[]){-100, 100}));
    CHECK(nc_put_att_double(file.id, z, "missing_value", NC_FLOAT, 1, &(double){-0.5}));
    put_axes(&file);
    CHECK(nc_put_var_short(file.id, z, (short[]){1000, -1000, 1001, -1001, -5, 0}));
    g_auto(Reading) reading = finish(&file, 0);
    assert_sample(&reading, 2, 240, -45, 0);
    g_assert_cmpuint(reading.spec.samples->n, ==, 3);
}

static void test_axes(void)
{
    static const struct {
        const char *names[2], *units[2];
        double angles[2];
    } cases[] = {
        {{"lonCell", "latCell"}, {"rad", "radians"}, {-G_PI / 2, -G_PI / 6}},
        {{"a", "b"}, {"degrees_west", "degrees_south"}, {90, 30}},
        {{"lon", "colat"}, {"arcsec", "degrees"}, {-324000, 120}},
        {{"phi", "theta"}, {NULL, NULL}, {1.5 * G_PI, 2 * G_PI / 3}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        File file = create(0);
        const int row = add_dimension(&file, "row", 1);
        for (int k = 0; k < 3; k++)
            add_variable(&file, k < 2 ? cases[i].names[k] : "t", NC_DOUBLE, 1, &row,
                         k < 2 ? cases[i].units[k] : NULL);
        CHECK(nc_enddef(file.id));
        for (int k = 0; k < 3; k++)
            CHECK(nc_put_var_double(file.id, k, k < 2 ? &cases[i].angles[k] : &(double){7}));
        g_auto(Reading) reading = finish(&file, 0);
        assert_sample(&reading, 0, -90, -30, 7);
    }
}

static void test_old_gmt(void)
{
    File file = create(0);
    add_variable(&file, "x_range", NC_DOUBLE, 1, &(int){add_dimension(&file, "side", 2)}, NULL);
    g_auto(Reading) reading = finish(&file, 0);
    assert_says(reading.error->message, "grdconvert");
}

static void test_limit(void)
{
    File file = create(NC_NETCDF4);
    const int dimensions[] = {add_dimension(&file, "lat", 50000),
                              add_dimension(&file, "lon", 80000)};
    add_variable(&file, "lat", NC_FLOAT, 1, &dimensions[0], NULL);
    add_variable(&file, "lon", NC_FLOAT, 1, &dimensions[1], NULL);
    add_variable(&file, "z", NC_FLOAT, 2, dimensions, NULL);
    g_auto(Reading) reading = finish(&file, 0);
    g_assert_error(reading.error, HS_ERROR, HS_ERROR_LIMIT);
    assert_says(reading.error->message, "4000000000 points");

    const char classic[] = "CDF\x01\0\0\0\0\0\0\0\x0a\xee\x6b\x28\x00";
    g_auto(Reading) header = read_bytes(classic, sizeof classic);
    assert_says(header.error->message, "4000000000 dimensions");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/netcdf/every-version-is-read-whole-and-refused-cut-off", test_formats);
    g_test_add_func("/netcdf/a-small-grid-may-have-a-long-header", test_long_header);
    g_test_add_func("/netcdf/packed-values-are-unpacked-with-longitude-first", test_packed);
    g_test_add_func("/netcdf/what-was-never-written-is-missing", test_unwritten);
    g_test_add_func("/netcdf/a-list-of-points-is-read", test_list);
    g_test_add_func("/netcdf/unclear-variables-are-refused-by-name", test_ambiguous);
    g_test_add_func("/netcdf/four-billion-points-are-refused-at-once", test_limit);
    g_test_add_func("/netcdf/global-attributes-go-with-the-values-alone", test_choice);
    g_test_add_func("/netcdf/the-long-name-and-a-scalar-height-are-heeded", test_long_name);
    g_test_add_func("/netcdf/real-bounds-of-packed-values-are-unpacked-ones", test_unpacked_range);
    g_test_add_func("/netcdf/axes-count-as-their-names-and-units-say", test_axes);
    g_test_add_func("/netcdf/the-old-layout-of-gmt-is-named", test_old_gmt);
    return g_test_run();
}
