/* What the parts of run-file.h share. A saved run is a record: a GVariant of the type a{sv}, whose
 * fields docs/saved-runs.md lists. */
#pragma once

#include "base/span.h"
#include "io/run/run-file.h"

/* Arrays go to and from the file as they lie in memory. */
G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);
G_STATIC_ASSERT(sizeof(HsVec3) == 3 * sizeof(double));

/* Declares a record to be built. */
#define HS_RECORD(name)                                                                            \
    g_auto(GVariantBuilder)(name) = G_VARIANT_BUILDER_INIT(G_VARIANT_TYPE_VARDICT)

static inline void hs_record_put(GVariantBuilder *record, const char *tag, GVariant *value)
{
    g_variant_builder_add(record, "{sv}", tag, value);
}

/* The doubles of HsStatistics that are saved, up to one without a tag. */
typedef struct {
    const char *tag;
    size_t offset;
} HsSavedStatistic;
extern const HsSavedStatistic hs_saved_statistics[];

/* Both floating, and they borrow the runs' arrays. */
GVariant *hs_run_steps_new(const HsRun *run);
GVariant *hs_study_record_new(const HsStudy *study, const char *view);

/* `name` is for the record of a single run. */
HsStudy *hs_study_record_read(GVariant *record, const char *name, const HsProgress *progress,
                              GError **error);

/* Checks whatever the rest of the library takes for granted of a step. */
HsRun *hs_run_record_read(GVariant *record, const HsProgress *progress, GError **error);

/* The record that the body of a version-1 file stands for. Free with g_variant_unref. */
GVariant *hs_run_record_from_version_1(HsSpan body, GError **error);
