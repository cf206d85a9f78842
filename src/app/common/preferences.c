#include "app/common/preferences.h"

#include <glib/gstdio.h>

static char *path_of(const char *name)
{
    return g_build_filename(g_get_user_config_dir(), "hypersphere", name, NULL);
}

GKeyFile *hs_preferences_load(const char *name)
{
    GKeyFile *file = g_key_file_new();
    g_autofree char *path = path_of(name);
    g_key_file_load_from_file(file, path, G_KEY_FILE_NONE, NULL);
    return file;
}

bool hs_preferences_save(const char *name, GKeyFile *file, GError **error)
{
    g_autofree char *path = path_of(name);
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *text = g_key_file_to_data(file, NULL, NULL);
    g_mkdir_with_parents(folder, 0700);
    /* Replacing a file waits for the disk, which would stall the window, and GLib 2.74 does not
     * shorten one that it writes in place. A crash in between only loses preferences. */
    g_unlink(path);
    return g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0666, error);
}
