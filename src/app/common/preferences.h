/* Files of keys in hypersphere/ under the user's configuration folder. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Empty if the file is missing or damaged. */
GKeyFile *hs_preferences_load(const char *name);
bool hs_preferences_save(const char *name, GKeyFile *file, GError **error);
