#include "io/data/data-file.h"

#include "io/data/formats.h"
#include "io/input.h"

/* The contents decide, whatever the file is called. */
static bool parse_any(GBytes *bytes, HsProblemSpec *spec, GPtrArray *notes,
                      const HsProgress *progress, GError **error)
{
    if (hs_netcdf_is_signed(hs_span_of_bytes(bytes)))
        return hs_netcdf_parse(hs_span_of_bytes(bytes), spec, notes, progress, error);
    g_autoptr(GBytes) decoded = hs_text_decode(bytes, error);
    if (!decoded)
        return false;
    const HsSpan text = hs_span_of_bytes(decoded);
    HsIcgemFile file;
    if (!hs_icgem_split(text, &file))
        return hs_csv_parse(text, spec, notes, progress, error);
    return (file.is_model ? hs_gfc_parse : hs_gdf_parse)(&file, spec, notes, progress, error);
}

bool hs_data_file_parse(GBytes *bytes, const HsDataRequest *request, HsProblemSpec *spec,
                        GPtrArray *notes, const HsProgress *progress, GError **error)
{
    HsProblemSpec read = {.omega = spec->omega};
    if (!parse_any(bytes, &read, notes, progress, error)) {
        hs_problem_spec_clear(&read);
        return false;
    }
    read.variable = request ? g_strdup(request->variable) : NULL;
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
