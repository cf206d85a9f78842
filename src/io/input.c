#include "io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/limits.h"
#include "base/memory.h"
#include "hypersphere/error.h"

#define CHUNK_BYTES ((size_t)8 << 20)
#define WAIT_MILLISECONDS 50

static bool refuse_by_errno(GError **error)
{
    return hs_input_refuse(error, "cannot be read: %s", g_strerror(errno));
}

/* Room for `wanted` bytes and one more, so that the read that finds the end has some. */
static bool grow(char **data, size_t *capacity, size_t wanted, GError **error)
{
    if (wanted > HS_MAX_FILE_BYTES) {
        g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "the file is larger than the limit of %zu GiB",
                    HS_MAX_FILE_BYTES >> 30);
        return false;
    }
    if (!hs_memory_check((double)wanted, error, "reading the file"))
        return false;
    *capacity = wanted + 1;
    *data = g_realloc(*data, *capacity);
    return true;
}

static size_t doubled(size_t size)
{
    return MAX(CLAMP(2 * size, 65536, HS_MAX_FILE_BYTES), size);
}

/* Takes over the data. */
static GBytes *finish(char **data, size_t size, GError **error)
{
    if (size > 0)
        return g_bytes_new_take(g_realloc(g_steal_pointer(data), size), size);
    hs_input_refuse(error, "the file is empty");
    return NULL;
}

/* `expected` is 0 for a pipe. */
static GBytes *read_all(int fd, size_t expected, const HsProgress *progress, GError **error)
{
    g_autofree char *data = NULL;
    size_t capacity = 0, size = 0;
    for (;;) {
        if (size == capacity &&
            !grow(&data, &capacity, size < expected ? expected : doubled(size), error))
            return NULL;
        if (!hs_input_poll(progress, 0, error))
            return NULL;
        if (g_poll(&(GPollFD){.fd = fd, .events = G_IO_IN}, 1, WAIT_MILLISECONDS) <= 0)
            continue;
        const ssize_t count = read(fd, data + size, MIN(capacity - size, CHUNK_BYTES));
        if (count == 0)
            break;
        if (count > 0) {
            size += (size_t)count;
        } else if (errno != EINTR && errno != EAGAIN) {
            refuse_by_errno(error);
            return NULL;
        }
    }
    return finish(&data, size, error);
}

GBytes *hs_input_load(const char *path, const HsProgress *progress, GError **error)
{
    /* Without O_NONBLOCK, a pipe with no writer would wait beyond the reach of Cancel. */
    const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
    if (fd < 0) {
        refuse_by_errno(error);
        return NULL;
    }
    GBytes *bytes = NULL;
    struct stat status;
    if (fstat(fd, &status) != 0)
        refuse_by_errno(error);
    else if (S_ISDIR(status.st_mode))
        hs_input_refuse(error, "this is a folder, not a file");
    else if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        hs_input_refuse(error, "this is a device, not a file");
    else
        bytes = read_all(fd, S_ISREG(status.st_mode) ? (size_t)status.st_size : 0, progress, error);
    close(fd);
    return bytes;
}

static bool is_gzip(const guint8 *data, size_t size)
{
    return size >= 2 && data[0] == 0x1f && data[1] == 0x8b;
}

/* The file may be several members, one after the other, as bgzip and cat make it. */
GBytes *hs_input_unpack(GBytes *bytes, const HsProgress *progress, GError **error)
{
    size_t n_packed, n_used = 0, capacity = 0, size = 0;
    const guint8 *packed = g_bytes_get_data(bytes, &n_packed);
    if (!is_gzip(packed, n_packed))
        return g_bytes_ref(bytes);
    g_autoptr(GConverter) gzip =
        G_CONVERTER(g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP));
    g_autofree char *data = NULL;
    for (;;) {
        if ((size == capacity && !grow(&data, &capacity, doubled(size), error)) ||
            !hs_input_poll(progress, 0, error))
            return NULL;
        gsize n_read, n_written;
        const GConverterResult result = g_converter_convert(
            gzip, packed + n_used, MIN(n_packed - n_used, CHUNK_BYTES), data + size,
            MIN(capacity - size, CHUNK_BYTES), G_CONVERTER_NO_FLAGS, &n_read, &n_written, NULL);
        if (result == G_CONVERTER_ERROR) {
            hs_input_refuse(error, "the gzip file is cut off or damaged");
            return NULL;
        }
        n_used += n_read;
        size += n_written;
        if (result == G_CONVERTER_FINISHED && !is_gzip(packed + n_used, n_packed - n_used))
            return finish(&data, size, error);
        if (result == G_CONVERTER_FINISHED)
            g_converter_reset(gzip);
    }
}

bool hs_input_poll(const HsProgress *progress, double fraction, GError **error)
{
    hs_progress_update(progress, "Reading", fraction);
    return hs_progress_check(progress, error);
}

void hs_input_blame(const char *path, GError **error)
{
    if (!error || !*error || g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        return;
    g_autofree char *name = g_filename_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

bool hs_input_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(HS_ERROR, HS_ERROR_INPUT, format, arguments));
    va_end(arguments);
    return false;
}

void hs_input_note(GPtrArray *notes, const char *format, ...)
{
    if (!notes)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void hs_input_warn(GPtrArray *notes, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    hs_input_note(notes, HS_WARNING "%s", text);
}

char *hs_input_join_notes(const GPtrArray *notes, bool warnings)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < notes->len; i++) {
        const char *note = notes->pdata[i];
        if ((bool)g_str_has_prefix(note, HS_WARNING) == warnings)
            g_string_append_printf(text, text->len ? "\n%s" : "%s", note);
    }
    return g_string_free(text, FALSE);
}
