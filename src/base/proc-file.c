#include "base/proc-file.h"

#include <glib.h>
#include <math.h>
#include <string.h>

char **hs_proc_file_lines(const char *folder, const char *name)
{
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autofree char *text = NULL;
    return g_strsplit(g_file_get_contents(path, &text, NULL, NULL) ? text : "", "\n", -1);
}

double hs_proc_file_number(const char *folder, const char *name, const char *key)
{
    g_auto(GStrv) lines = hs_proc_file_lines(folder, name);
    for (char **line = lines; *line; line++) {
        if (g_str_has_prefix(*line, key)) {
            const char *start = *line + strlen(key);
            char *end = NULL;
            const double value = g_ascii_strtod(start, &end);
            return end == start ? NAN : value;
        }
    }
    return NAN;
}
