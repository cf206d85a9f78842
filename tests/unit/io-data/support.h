/* What the tests of the data readers share. */
#pragma once

#include <string.h>

#include "hypersphere/error.h"
#include "io/data/data-file.h"

typedef struct {
    HsProblemSpec spec;
    HsDataOffer offer;
    char *notes; /* joined by blanks */
    GError *error;
} Reading;

static inline void reading_clear(Reading *reading)
{
    hs_problem_spec_clear(&reading->spec);
    hs_data_offer_clear(&reading->offer);
    g_free(reading->notes);
    g_clear_error(&reading->error);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

static inline Reading read_request(const void *data, size_t size, HsDataRequest request)
{
    Reading reading = {0};
    request.offer = &reading.offer;
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    const bool read =
        hs_data_file_parse(bytes, &request, &reading.spec, notes, NULL, &reading.error);
    g_assert_true(read == !reading.error);
    g_ptr_array_add(notes, NULL);
    reading.notes = g_strjoinv(" ", (char **)notes->pdata);
    return reading;
}

static inline Reading read_bytes(const void *data, size_t size)
{
    return read_request(data, size, (HsDataRequest){0});
}

static inline Reading read_text(const char *text)
{
    return read_bytes(text, strlen(text));
}

static inline void assert_says(const char *message, const char *words)
{
    if (!strstr(message, words))
        g_error("“%s” does not say “%s”", message, words);
}

/* With NULL for the words, that there is no warning. */
static inline void assert_warns(const Reading *reading, const char *words)
{
    g_assert_no_error(reading->error);
    const char *warnings = strstr(reading->notes, "Warning: ");
    if (words)
        assert_says(warnings ? warnings : "", words);
    else
        g_assert_cmpstr(warnings, ==, NULL);
}

static inline void assert_refused(const char *text, const char *words)
{
    g_auto(Reading) reading = read_text(text);
    if (!reading.error)
        g_error("Read without an error: %s", text);
    g_assert_error(reading.error, HS_ERROR, HS_ERROR_INPUT);
    assert_says(reading.error->message, words);
}

static inline void assert_sample(const Reading *reading, size_t i, double lon, double lat,
                                 double value)
{
    const HsSamples *samples = reading->spec.samples;
    g_assert_no_error(reading->error);
    g_assert_cmpuint(i, <, samples->n);
    g_assert_cmpfloat(hs_vec3_distance(samples->points[i], hs_vec3_from_lon_lat(lon, lat)), <,
                      1e-7);
    g_assert_cmpfloat_with_epsilon(samples->values[i], value, 1e-12);
}
