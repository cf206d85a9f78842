/* Compressed files, and formats that are only named. */
#include <gio/gio.h>

#include "unit/io-data/support.h"

static void append_gzip(GByteArray *file, const char *text)
{
    g_autoptr(GZlibCompressor) gzip = g_zlib_compressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
    guint8 packed[4096];
    gsize n_read, n_written;
    g_assert_cmpint(g_converter_convert(G_CONVERTER(gzip), text, strlen(text), packed,
                                        sizeof packed, G_CONVERTER_INPUT_AT_END, &n_read,
                                        &n_written, NULL),
                    ==, G_CONVERTER_FINISHED);
    g_byte_array_append(file, packed, (guint)n_written);
}

static void test_gzip(void)
{
    g_autoptr(GByteArray) file = g_byte_array_new();
    g_autofree char *blank_lines = g_strnfill(200000, '\n');
    append_gzip(file, "lon,lat,value\n10,20,1\n");
    append_gzip(file, blank_lines);
    append_gzip(file, "30,40,2\n");
    g_auto(Reading) reading = read_bytes(file->data, file->len);
    assert_sample(&reading, 1, 30, 40, 2);
    g_auto(Reading) cut = read_bytes(file->data, file->len - 5);
    assert_says(cut.error->message, "cut off");
}

static void test_names(void)
{
    static const struct {
        char start[48];
        const char *name;
    } cases[] = {
        {"BZh11AY&SY", "bzip2; unpack"},
        {"\x28\xb5\x2f\xfd", "zstd; unpack"},
        {"II*", "GeoTIFF"},
        {"SIMPLE  =", "FITS"},
        {"GRIB\0\0\0\x02", "GRIB"},
        {"NCOLS 36\n", "ESRI ASCII grid"},
        {{[35] = 1, [39] = 2}, "GTX"},
        {"\x01\x02", "binary"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(Reading) reading = read_bytes(cases[i].start, sizeof cases[i].start);
        g_assert_error(reading.error, HS_ERROR, HS_ERROR_INPUT);
        assert_says(reading.error->message, cases[i].name);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/foreign/gzip-is-unpacked-member-by-member", test_gzip);
    g_test_add_func("/foreign/other-formats-are-refused-by-name", test_names);
    return g_test_run();
}
