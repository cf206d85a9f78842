#include "base/cgroup.h"

#include <glib.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

#include "base/proc-file.h"

/* Version 1 writes "no limit" as a number near 2^63. */
#define NO_LIMIT 0x1p62

typedef struct {
    const char *file_system;
    const char *controller; /* version 2 names none */
    const char *limit_file;
    /* Keys of memory.stat: what the group and those below it hold. The cache of files does not
     * count, since it gives way. */
    const char *anonymous, *shared;
} Version;

static const Version versions[] = {
    {"cgroup", "memory", "memory.limit_in_bytes", "total_rss ", "total_shmem "},
    {"cgroup2", NULL, "memory.max", "anon ", "shmem "},
};

static bool list_has(const char *list, const char *word)
{
    g_auto(GStrv) words = g_strsplit(list, ",", -1);
    return g_strv_contains((const char *const *)words, word);
}

/* The path of the process's group, from the lines "number:controllers:path"; or NULL. */
static char *find_group(const Version *version, char **memberships)
{
    for (char **line = memberships; *line; line++) {
        g_auto(GStrv) fields = g_strsplit(*line, ":", 3);
        if (g_strv_length(fields) == 3 &&
            (version->controller ? list_has(fields[1], version->controller) : !*fields[1]))
            return g_strdup(fields[2]);
    }
    return NULL;
}

/* The rest of `group` below `top`, or NULL if it lies elsewhere. */
static const char *path_below(const char *top, const char *group)
{
    const size_t length = g_str_equal(top, "/") ? 0 : strlen(top);
    const bool below = strncmp(group, top, length) == 0 && (group[length] == '/' || !group[length]);
    return below && !g_str_has_prefix(group + length, "/..") ? group + length : NULL;
}

static double left_in_group(const Version *version, const char *folder, double limit)
{
    limit = fmin(limit, hs_proc_file_number(folder, version->limit_file, ""));
    if (!(limit < NO_LIMIT))
        return INFINITY;
    return limit - fmax(hs_proc_file_number(folder, "memory.stat", version->anonymous), 0) -
           fmax(hs_proc_file_number(folder, "memory.stat", version->shared), 0);
}

static double left_along_path(const Version *version, const char *mount_point, const char *path)
{
    g_autofree char *folder = g_strconcat(mount_point, path, NULL);
    /* Version 1 also tells the least limit of all ancestors, even those that a container hides. */
    const double inherited = version->controller ? hs_proc_file_number(folder, "memory.stat",
                                                                       "hierarchical_memory_limit ")
                                                 : NAN;
    double left = left_in_group(version, folder, inherited);
    for (char *slash; (slash = strrchr(folder + strlen(mount_point), '/'));) {
        *slash = '\0';
        left = fmin(left, left_in_group(version, folder, NAN));
    }
    return left;
}

/* A line of mountinfo is "id parent device top mount-point … - file-system source options", with
 * octal escapes. In a container the top is often the container's own group. */
static double left_in_mount(const Version *version, const char *root, const char *line,
                            const char *group)
{
    const char *separator = strstr(line, " - cgroup");
    if (!separator)
        return INFINITY;
    g_auto(GStrv) place = g_strsplit(line, " ", 6);
    g_auto(GStrv) kind = g_strsplit(separator + strlen(" - "), " ", 3);
    if (g_strv_length(place) < 6 || g_strv_length(kind) < 3 ||
        !g_str_equal(kind[0], version->file_system) ||
        (version->controller && !list_has(kind[2], version->controller)))
        return INFINITY;

    g_autofree char *top = g_strcompress(place[3]);
    g_autofree char *mounted = g_strcompress(place[4]);
    g_autofree char *mount_point = g_build_filename(root, mounted, NULL);
    const char *path = path_below(top, group);
    return path ? left_along_path(version, mount_point, path) : INFINITY;
}

double hs_cgroup_memory_left(const char *root)
{
    g_auto(GStrv) memberships = hs_proc_file_lines(root, "proc/self/cgroup");
    g_auto(GStrv) mounts = hs_proc_file_lines(root, "proc/self/mountinfo");
    double left = INFINITY;
    for (size_t i = 0; i < G_N_ELEMENTS(versions); i++) {
        g_autofree char *group = find_group(&versions[i], memberships);
        for (char **line = mounts; group && *line; line++)
            left = fmin(left, left_in_mount(&versions[i], root, *line, group));
    }
    return left;
}
