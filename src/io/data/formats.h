/* The readers behind hs_data_file_parse. */
#pragma once

#include "base/span.h"
#include "io/data/reading.h"

bool hs_csv_parse(HsSpan text, HsReading *reading, GError **error);

typedef struct {
    HsSpan head, body;
    size_t body_line;  /* the number of the body's first line */
    bool has_gfc_rows; /* whether it is an ICGEM model, whose rows begin with a key */
} HsHeadedFile;

/* The two formats of ICGEM, the International Centre for Global Earth Models, share a header of
 * "key value" lines. False if the text is in neither. */
bool hs_icgem_split(HsSpan text, HsHeadedFile *file);

/* The word after the last line's key, or an empty one. */
HsSpan hs_icgem_word(const HsHeadedFile *file, const char *key);

bool hs_gdf_parse(const HsHeadedFile *file, HsReading *reading, GError **error);
bool hs_gfc_parse(const HsHeadedFile *file, HsReading *reading, GError **error);

/* False unless the rows are a degree, an order and two coefficients. */
bool hs_coefficients_split(HsSpan text, HsHeadedFile *file);
bool hs_coefficients_parse(const HsHeadedFile *file, HsReading *reading, GError **error);

bool hs_netcdf_is_signed(HsSpan data);
bool hs_netcdf_parse(HsSpan data, HsReading *reading, GError **error);
