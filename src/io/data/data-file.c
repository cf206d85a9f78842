#include "io/data/data-file.h"

#include "io/data/formats.h"
#include "io/input.h"
#include "io/text.h"

void hs_data_offer_clear(HsDataOffer *offer)
{
    g_strfreev(offer->variables);
    g_free(offer->chosen);
    *offer = (HsDataOffer){0};
}

/* The contents decide, whatever the file is called. */
static bool parse_any(GBytes *packed, HsReading *reading, GError **error)
{
    g_autoptr(GBytes) bytes = hs_input_unpack(packed, reading->progress, error);
    if (!bytes)
        return false;
    if (hs_netcdf_is_signed(hs_span_of_bytes(bytes)))
        return hs_netcdf_parse(hs_span_of_bytes(bytes), reading, error);
    g_autoptr(GBytes) decoded = hs_text_decode(bytes, error);
    if (!decoded)
        return false;
    const HsSpan text = hs_span_of_bytes(decoded);
    HsHeadedFile file;
    if (hs_icgem_split(text, &file))
        return (file.has_gfc_rows ? hs_gfc_parse : hs_gdf_parse)(&file, reading, error);
    if (hs_coefficients_split(text, &file))
        return hs_coefficients_parse(&file, reading, error);
    return hs_csv_parse(text, reading, error);
}

bool hs_data_file_parse(GBytes *bytes, const HsDataRequest *request, HsProblemSpec *spec,
                        GPtrArray *notes, const HsProgress *progress, GError **error)
{
    HsProblemSpec read = {.omega = spec->omega};
    g_auto(HsDataOffer) unwanted = {0};
    HsReading reading = {request ? *request : (HsDataRequest){0}, &read, notes, progress};
    if (!reading.request.offer)
        reading.request.offer = &unwanted;
    if (!parse_any(bytes, &reading, error)) {
        hs_problem_spec_clear(&read);
        return false;
    }
    read.variable = g_strdup(reading.request.variable);
    hs_problem_spec_clear(spec);
    *spec = read;
    return true;
}

bool hs_data_file_read(const char *path, const HsDataRequest *request, HsProblemSpec *spec,
                       GPtrArray *notes, const HsProgress *progress, GError **error)
{
    g_autofree char *kept = g_strdup(path); /* `path` may be the spec's own */
    g_autoptr(GBytes) bytes = hs_input_load(path, progress, error);
    if (!bytes || !hs_data_file_parse(bytes, request, spec, notes, progress, error)) {
        hs_input_blame(path, error);
        return false;
    }
    spec->data_path = g_steal_pointer(&kept);
    return true;
}
