/* The one place where a user's file is loaded. Parsers work on its bytes in memory. */
#pragma once

#include "base/progress.h"

/* The whole of a file or pipe. Refuses a folder, a device, an empty file, and one that is past
 * HS_MAX_FILE_BYTES or the memory. The error does not name the path: see hs_input_blame. */
GBytes *hs_input_load(const char *path, const HsProgress *progress, GError **error);

/* What a gzip file holds, within the same limits; any other bytes as they are. */
GBytes *hs_input_unpack(GBytes *bytes, const HsProgress *progress, GError **error);

/* Reports the part of a file that has been read. False, with the error, once cancelled. */
bool hs_input_poll(const HsProgress *progress, double fraction, GError **error);

/* Begins the message of a set error with "path: ", unless it is a cancellation. */
void hs_input_blame(const char *path, GError **error);

/* Sets HS_ERROR_INPUT, and returns false. */
bool hs_input_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Adds a sentence to the nullable `notes`, which frees it. */
void hs_input_note(GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The same for what may make the result wrong or other than meant. It begins with HS_WARNING. */
#define HS_WARNING "Warning: "
void hs_input_warn(GPtrArray *notes, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* The warnings among the notes, or the others, a line each. Free with g_free. */
char *hs_input_join_notes(const GPtrArray *notes, bool warnings);

/* The ending of a regular noun after this number: "" or "s". */
static inline const char *hs_input_plural(size_t count)
{
    return count == 1 ? "" : "s";
}
