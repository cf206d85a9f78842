/* The envelope of a saved run: a header, the record, and the CRC-32 of both. */
#include <string.h>
#include <zlib.h>

#include "base/memory.h"
#include "io/extension.h"
#include "io/input.h"
#include "io/output.h"
#include "io/run/run-layout.h"

/* The high bit and the line ends give away a transfer as text. */
#define MAGIC "\x89HSPHERE\r\n\x1a\n"

/* Memory for each byte of a file: its record, its steps, and the edges that a mesh works out. */
#define BYTES_PER_BYTE 4

typedef struct {
    char magic[12];
    uint32_t version;
    uint64_t length; /* of the whole file */
} Header;
G_STATIC_ASSERT(sizeof(Header) == 24);

bool hs_run_file_can_write(const char *path)
{
    return hs_path_has_extension(path, HS_RUN_FILE_EXTENSION);
}

bool hs_run_file_write(const char *path, const HsRun *run, const char *view,
                       const HsProgress *progress, GError **error)
{
    g_autoptr(HsStudy) study = hs_study_new_single(run);
    return hs_study_file_write(path, study, view, progress, error);
}

bool hs_study_file_write(const char *path, const HsStudy *study, const char *view,
                         const HsProgress *progress, GError **error)
{
    hs_progress_update(progress, "Saving", 0);
    g_autoptr(GVariant) record = g_variant_ref_sink(hs_study_record_new(study, view));
    const size_t size = g_variant_get_size(record);
    if (!hs_memory_check((double)size, error, "%s: saving", path))
        return false;
    g_autoptr(HsOutput) output = hs_output_open(path, error);
    if (!output)
        return false;
    Header header = {.version = HS_RUN_FILE_VERSION, .length = sizeof header + size + 4};
    memcpy(header.magic, MAGIC, sizeof header.magic);
    const uint32_t crc = crc32_z(crc32_z(0, (const Bytef *)&header, sizeof header),
                                 g_variant_get_data(record), size);
    hs_output_write(output, &header, sizeof header);
    hs_output_write(output, g_variant_get_data(record), size);
    hs_output_write(output, &crc, sizeof crc);
    return hs_progress_check(progress, error) && hs_output_commit(output, error);
}

static bool check_envelope(const char *bytes, size_t length, Header *header, GError **error)
{
    uint32_t crc;
    if (!length || memcmp(bytes, MAGIC, MIN(length, sizeof header->magic)) != 0)
        return hs_input_refuse(error, "not a saved run (%s)", HS_RUN_FILE_EXTENSION);
    if (length < sizeof *header + sizeof crc)
        return hs_input_refuse(error, "the saved run is cut off within its header");
    memcpy(header, bytes, sizeof *header);
    if (header->version > HS_RUN_FILE_VERSION)
        return hs_input_refuse(error,
                               "saved by a newer Hypersphere, in format version %u; this one reads "
                               "up to version %d",
                               header->version, HS_RUN_FILE_VERSION);
    if (header->length > length)
        return hs_input_refuse(
            error, "the saved run is cut off: it has %zu of its %" G_GUINT64_FORMAT " bytes",
            length, header->length);
    memcpy(&crc, bytes + length - sizeof crc, sizeof crc);
    if (!header->version || header->length < length ||
        crc != crc32_z(0, (const Bytef *)bytes, length - sizeof crc))
        return hs_input_refuse(error, "the saved run is damaged: its checksum does not match");
    return true;
}

HsStudy *hs_study_file_parse(const void *bytes, size_t length, const char *name, char **view,
                             const HsProgress *progress, GError **error)
{
    Header header = {0};
    if (!check_envelope(bytes, length, &header, error) ||
        !hs_memory_check(BYTES_PER_BYTE * (double)length, error, "the saved run"))
        return NULL;
    const HsSpan body = {(const char *)bytes + sizeof header, (const char *)bytes + length - 4};
    g_autoptr(GVariant) record =
        header.version == 1
            ? hs_run_record_from_version_1(body, error)
            : g_variant_ref_sink(g_variant_new_from_data(G_VARIANT_TYPE_VARDICT, body.start,
                                                         hs_span_length(body), FALSE, NULL, NULL));
    HsStudy *study = record ? hs_study_record_read(record, name, progress, error) : NULL;
    if (study && view && !g_variant_lookup(record, "view", "^ay", view))
        *view = g_strdup("");
    return study;
}

HsStudy *hs_study_file_read(const char *path, char **view, const HsProgress *progress,
                            GError **error)
{
    g_autofree char *name = g_filename_display_basename(path);
    if (hs_run_file_can_write(name) && strlen(name) > strlen(HS_RUN_FILE_EXTENSION))
        name[strlen(name) - strlen(HS_RUN_FILE_EXTENSION)] = '\0';
    g_autoptr(GBytes) bytes = hs_input_load(path, progress, error);
    HsStudy *study = bytes
                         ? hs_study_file_parse(g_bytes_get_data(bytes, NULL),
                                               g_bytes_get_size(bytes), name, view, progress, error)
                         : NULL;
    if (!study)
        hs_input_blame(path, error);
    return study;
}

HsRun *hs_run_file_read(const char *path, char **view, const HsProgress *progress, GError **error)
{
    g_autoptr(HsStudy) study = hs_study_file_read(path, view, progress, error);
    if (!study || hs_study_length(study) == 1)
        return study ? hs_run_copy(hs_study_run(study, 0)) : NULL;
    if (view)
        g_clear_pointer(view, g_free);
    hs_input_refuse(error, "it is a study of %d runs; hypersphere-cli render --run takes one out",
                    hs_study_length(study));
    hs_input_blame(path, error);
    return NULL;
}
