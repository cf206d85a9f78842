#include "render/web/payload.h"

#include <string.h>
#include <zlib.h>

#include "render/web/json.h"

/* Typed arrays take the byte order of the reader's machine. */
G_STATIC_ASSERT(G_BYTE_ORDER == G_LITTLE_ENDIAN);

struct HsPayload {
    GByteArray *bytes;
    GArray *starts; /* of guint */
};

HsPayload *hs_payload_new(void)
{
    HsPayload *payload = g_new(HsPayload, 1);
    *payload = (HsPayload){g_byte_array_new(), g_array_new(FALSE, FALSE, sizeof(guint))};
    return payload;
}

void hs_payload_free(HsPayload *payload)
{
    if (!payload)
        return;
    g_byte_array_unref(payload->bytes);
    g_array_unref(payload->starts);
    g_free(payload);
}

static guint store(HsPayload *payload, const void *bytes, size_t size)
{
    const guint end = payload->bytes->len;
    for (guint i = 0; i < payload->starts->len; i++) {
        const guint start = g_array_index(payload->starts, guint, i);
        if (start + size <= end && memcmp(payload->bytes->data + start, bytes, size) == 0)
            return start;
    }
    g_array_append_val(payload->starts, end);
    g_byte_array_append(payload->bytes, bytes, (guint)size);
    g_byte_array_append(payload->bytes, (const guint8[3]){0}, (guint)(-size % 4));
    return end;
}

void hs_payload_add(HsPayload *payload, GString *json, const char *key, const void *bytes,
                    size_t size)
{
    hs_json_numbers(json, key, 2,
                    (double[]){size > 0 ? store(payload, bytes, size) : 0, (double)size});
}

char *hs_payload_encode(const HsPayload *payload)
{
    uLongf size = compressBound(payload->bytes->len);
    g_autofree Bytef *packed = g_malloc(size);
    if (compress(packed, &size, payload->bytes->data, payload->bytes->len) != Z_OK)
        g_error("zlib has no memory");
    return g_base64_encode(packed, size);
}
