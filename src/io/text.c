#include "io/text.h"

#include <string.h>

#include "base/memory.h"
#include "io/foreign.h"
#include "io/input.h"

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} Signature;

static const Signature *find_signature(HsSpan data, const Signature *signatures, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (hs_span_length(data) >= signatures[i].length &&
            memcmp(data.start, signatures[i].bytes, signatures[i].length) == 0)
            return &signatures[i];
    return NULL;
}

/* NULL for UTF-8. Without a mark, UTF-16 shows by the zero halves of its ASCII characters. */
static const char *guess_encoding(HsSpan data)
{
    const size_t n = MIN(hs_span_length(data), 512) / 2;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < 2 * n; i++)
        zeros[i % 2] += data.start[i] == '\0';
    if (2 * zeros[1] > n && 8 * zeros[0] < n)
        return "UTF-16LE";
    if (2 * zeros[0] > n && 8 * zeros[1] < n)
        return "UTF-16BE";
    return g_utf8_validate_len(data.start, hs_span_length(data), NULL) ? NULL : "WINDOWS-1252";
}

static GBytes *convert(HsSpan data, const char *encoding, GError **error)
{
    const gssize length = (gssize)hs_span_length(data);
    if (!hs_memory_check(4.0 * length, error, "decoding the file from %s", encoding))
        return NULL;
    gsize used = 0, size = 0;
    char *text = g_convert(data.start, length, "UTF-8", encoding, &used, &size, NULL);
    /* Windows-1252 leaves five bytes undefined, which other code pages use. */
    if (!text && g_str_equal(encoding, "WINDOWS-1252"))
        text = g_convert(data.start, length, "UTF-8", "ISO-8859-1", &used, &size, NULL);
    if (text && used == (gsize)length)
        return g_bytes_new_take(text, size);
    g_free(text);
    hs_input_refuse(error, "the file begins as %s text, but is cut off or damaged", encoding);
    return NULL;
}

GBytes *hs_text_decode(GBytes *bytes, GError **error)
{
    static const Signature marks[] = {
        {"\xef\xbb\xbf", 3, NULL},       {"\xff\xfe\0\0", 4, "UTF-32LE"},
        {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
        {"\xfe\xff", 2, "UTF-16BE"},
    };
    const HsSpan whole = hs_span_of_bytes(bytes);
    if (!hs_foreign_check(whole, error))
        return NULL;
    const Signature *mark = find_signature(whole, marks, G_N_ELEMENTS(marks));
    const size_t skipped = mark ? mark->length : 0;
    const HsSpan data = {whole.start + skipped, whole.end};
    const char *encoding = mark && mark->meaning ? mark->meaning : guess_encoding(data);

    g_autoptr(GBytes) decoded = encoding
                                    ? convert(data, encoding, error)
                                    : g_bytes_new_from_bytes(bytes, skipped, hs_span_length(data));
    if (!decoded)
        return NULL;
    const HsSpan text = hs_span_of_bytes(decoded);
    if (memchr(text.start, '\0', hs_span_length(text))) {
        hs_input_refuse(error,
                        "the file is binary, in no format that is read here; save it as text");
        return NULL;
    }
    return g_steal_pointer(&decoded);
}
