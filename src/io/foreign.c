#include "io/foreign.h"

#include <string.h>

#include "io/input.h"

#define UNPACK "; unpack it first"
#define BY_GDAL "; turn it into a table with “gdal_translate -of XYZ”"
#define AS_TABLE "; save it as CSV or netCDF, with longitude, latitude and value"
#define SIGNATURE(offset, bytes, meaning)                                                          \
    {                                                                                              \
        offset, bytes, sizeof(bytes) - 1, meaning                                                  \
    }

static const struct {
    size_t offset;
    const char *bytes;
    size_t length;
    const char *meaning;
} signatures[] = {
    SIGNATURE(0, "\x1f\x8b", "compressed with gzip" UNPACK),
    SIGNATURE(0, "\x1f\x9d", "compressed with Unix compress (.Z)" UNPACK),
    SIGNATURE(0, "\xfd\x37zXZ", "compressed with xz" UNPACK),
    SIGNATURE(0, "\x5d\0\0\x80\0", "compressed with lzma" UNPACK),
    SIGNATURE(0, "LZIP\x01", "compressed with lzip" UNPACK),
    SIGNATURE(4, "1AY&SY", "compressed with bzip2" UNPACK),
    SIGNATURE(0, "\x28\xb5\x2f\xfd", "compressed with zstd" UNPACK),
    SIGNATURE(0, "\x04\x22\x4d\x18", "compressed with lz4" UNPACK),
    SIGNATURE(0, "7z\xbc\xaf", "a 7-Zip archive" UNPACK),
    SIGNATURE(0, "Rar!\x1a", "a RAR archive" UNPACK),
    SIGNATURE(257, "ustar\0", "a tar archive" UNPACK),
    SIGNATURE(257, "ustar  \0", "a tar archive" UNPACK),
    SIGNATURE(0, "PK\x03\x04", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
    SIGNATURE(0, "\xd0\xcf\x11\xe0", "a spreadsheet or other Office document; save it as CSV"),
    SIGNATURE(0, "\x89PNG", "a PNG picture"),
    SIGNATURE(0, "\xff\xd8\xff", "a JPEG picture"),
    SIGNATURE(0, "%PDF-", "a PDF document"),
    SIGNATURE(0, "II*\0", "a TIFF or GeoTIFF image" BY_GDAL),
    SIGNATURE(0, "MM\0*", "a TIFF or GeoTIFF image" BY_GDAL),
    SIGNATURE(0, "II+\0", "a BigTIFF or GeoTIFF image" BY_GDAL),
    SIGNATURE(0, "MM\0+", "a BigTIFF or GeoTIFF image" BY_GDAL),
    SIGNATURE(0, "DSAA", "a Surfer grid" BY_GDAL),
    SIGNATURE(0, "DSBB", "a Surfer grid" BY_GDAL),
    SIGNATURE(0, "DSRB", "a Surfer grid" BY_GDAL),
    SIGNATURE(0, "NUM_OREC", "an NTv2 grid" BY_GDAL),
    SIGNATURE(0, "\x0e\x03\x13\x01", "HDF4" BY_GDAL),
    SIGNATURE(0, "SIMPLE  =", "a FITS image or HEALPix map" AS_TABLE),
    SIGNATURE(0, "\x93NUMPY", "a NumPy array" AS_TABLE),
    SIGNATURE(0, "MATLAB 5.0 MAT", "a MATLAB file" AS_TABLE),
    SIGNATURE(0, "MATLAB 7.3 MAT", "a MATLAB file" AS_TABLE),
    SIGNATURE(0, "PAR1\x15", "a Parquet table" AS_TABLE),
    SIGNATURE(0, "ARROW1", "an Arrow table" AS_TABLE),
    SIGNATURE(0, "SQLite format 3", "an SQLite database or GeoPackage" AS_TABLE),
    SIGNATURE(0, "\0\0\x27\x0a", "an ESRI shapefile" AS_TABLE),
};

static uint64_t big_endian_at(HsSpan data, size_t offset)
{
    uint32_t number;
    memcpy(&number, data.start + offset, sizeof number);
    return GUINT32_FROM_BE(number);
}

/* It has no signature, but four doubles, the numbers of rows and columns, and that many floats. */
static bool is_gtx(HsSpan data)
{
    const size_t header = 40, size = hs_span_length(data);
    return size > header && size % 4 == 0 &&
           big_endian_at(data, 32) * big_endian_at(data, 36) == (size - header) / 4;
}

static const char *identify(HsSpan data)
{
    const size_t size = hs_span_length(data);
    for (size_t i = 0; i < G_N_ELEMENTS(signatures); i++)
        if (size >= signatures[i].offset + signatures[i].length &&
            !memcmp(data.start + signatures[i].offset, signatures[i].bytes, signatures[i].length))
            return signatures[i].meaning;
    if (size >= 8 && memcmp(data.start, "GRIB", 4) == 0 && data.start[7] > 0 && data.start[7] <= 2)
        return "GRIB; turn it into netCDF with “cdo -f nc copy”";
    if (is_gtx(data))
        return "a GTX grid of geoid or datum heights" BY_GDAL;

    HsSpan head = {data.start, data.start + MIN(size, 4096)};
    if (g_strstr_len(head.start, (gssize)hs_span_length(head), "ISG format"))
        return "an ISG grid of geoid heights" BY_GDAL;
    const HsSpan first = hs_span_take_word(&head);
    if (hs_span_is(first, "ncols") || hs_span_is(first, "nrows"))
        return "an ESRI ASCII grid" BY_GDAL;
    if (hs_span_starts_with(first, "<html") || hs_span_is(first, "<!doctype"))
        return "a web page; download the data themselves";
    return NULL;
}

bool hs_foreign_check(HsSpan data, GError **error)
{
    const char *meaning = identify(data);
    return !meaning || hs_input_refuse(error, "the file is %s", meaning);
}
