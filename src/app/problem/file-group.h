/* A file that is chosen, read in the background, and reported on. Signal "changed" tells that
 * reading has begun or ended. A file that cannot be read leaves the one before in place. */
#pragma once

#include <adwaita.h>

#include "app/problem/file-jobs.h"

typedef enum {
    HS_FILE_DATA,
    HS_FILE_MESH,
    HS_FILE_MODEL,
} HsFileKind;

#define HS_TYPE_FILE_GROUP (hs_file_group_get_type())
G_DECLARE_FINAL_TYPE(HsFileGroup, hs_file_group, HS, FILE_GROUP, AdwPreferencesGroup)

/* Whether its name has an extension of that kind. */
bool hs_file_may_be(GFile *file, HsFileKind kind);

/* Call it once. `on_read` is called with `owner` for each file that is read. */
void hs_file_group_set_up(HsFileGroup *self, HsFileKind kind,
                          void (*on_read)(void *owner, const HsFileContents *contents),
                          void *owner);

void hs_file_group_open(HsFileGroup *self, GFile *file);
bool hs_file_group_is_reading(HsFileGroup *self);

/* Names what is in use without having been read here. */
void hs_file_group_set_path(HsFileGroup *self, const char *path);

/* Shows the notes and the variables of the file that these data came from, if it still holds them.
 * That is no reading to the owner, and nothing is signalled. */
void hs_file_group_recall(HsFileGroup *self, const HsProblemSpec *spec);
