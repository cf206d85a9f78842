/* The bulk of a web page: arrays and long texts end to end, each only once, then compressed. The
 * page's JSON names each by its span, [offset, size]. */
#pragma once

#include <glib.h>

typedef struct HsPayload HsPayload;

HsPayload *hs_payload_new(void);
void hs_payload_free(HsPayload *payload);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HsPayload, hs_payload_free)

/* Writes the span, whose offset is a multiple of 4. Bytes with which an earlier span begins, as the
 * vertices of a mesh begin those of a finer one, are not stored again. */
void hs_payload_add(HsPayload *payload, GString *json, const char *key, const void *bytes,
                    size_t size);

/* In zlib's format and then Base64. Free with g_free. */
char *hs_payload_encode(const HsPayload *payload);
