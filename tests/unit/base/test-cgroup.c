/* Made-up /proc and /sys trees, laid out as systemd, Slurm and Docker lay out the real ones. */
#include <ftw.h>
#include <glib.h>
#include <math.h>
#include <stdio.h>

#include "base/cgroup.h"

#define MOUNTS_V2                                                                                  \
    "22 1 254:0 / / rw - ext4 /dev/vda rw\n"                                                       \
    "30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
#define UNLIMITED_V1 "9223372036854771712\n"

/* Each test has a folder of its own. GLib's isolated folders would count as leaks. */
static char *root;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    return remove(path);
}

static void in_own_folder(const void *test)
{
    root = g_dir_make_tmp(NULL, NULL);
    ((GTestFunc)test)();
    g_assert_cmpint(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), ==, 0);
    g_free(root);
}

static void put(const char *name, const char *text)
{
    g_autofree char *path = g_build_filename(root, name, NULL);
    g_autofree char *folder = g_path_get_dirname(path);
    g_assert_cmpint(g_mkdir_with_parents(folder, 0700), ==, 0);
    g_assert_true(
        g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0600, NULL));
}

static double left(void)
{
    return hs_cgroup_memory_left(root);
}

static void test_version_2(void)
{
    put("proc/self/cgroup", "0::/user.slice/a:b.scope\n");
    put("proc/self/mountinfo", MOUNTS_V2);
    put("sys/fs/cgroup/other.slice/memory.max", "1\n");
    put("sys/fs/cgroup/user.slice/memory.max", "max\n");
    put("sys/fs/cgroup/user.slice/a:b.scope/memory.max", "max\n");
    g_assert_cmpfloat(left(), ==, INFINITY);

    put("sys/fs/cgroup/user.slice/a:b.scope/memory.max", "5000\n");
    put("sys/fs/cgroup/user.slice/a:b.scope/memory.stat",
        "inactive_anon 7\nanon 1000\nfile 3000\nshmem 200\n");
    g_assert_cmpfloat(left(), ==, 3800);

    /* The parent has the higher limit, but its other children have taken most of that. */
    put("sys/fs/cgroup/user.slice/memory.max", "9000\n");
    put("sys/fs/cgroup/user.slice/memory.stat", "anon 8000\n");
    g_assert_cmpfloat(left(), ==, 1000);
}

static void test_version_2_in_a_container(void)
{
    put("proc/self/cgroup", "0::/\n");
    put("proc/self/mountinfo", MOUNTS_V2);
    put("sys/fs/cgroup/memory.max", "5000\n");
    put("sys/fs/memory.max", "1\n");
    g_assert_cmpfloat(left(), ==, 5000);

    put("proc/self/cgroup", "0::/../moved-out\n");
    g_assert_cmpfloat(left(), ==, INFINITY);
}

static void test_version_1(void)
{
    put("proc/self/cgroup", "5:cpu:/other\n4:blkio,memory:/job_7/step_0\n0::/\n");
    put("proc/self/mountinfo", "31 22 0:27 / /cg/cpu rw - cgroup cgroup rw,cpu\n"
                               "32 22 0:28 / /cg/my\\040memory rw - cgroup none rw,blkio,memory\n"
                               "33 22 0:29 / /cg/unified rw - cgroup2 cgroup2 rw\n");
    put("cg/cpu/job_7/memory.limit_in_bytes", "1\n");
    put("cg/my memory/other/memory.limit_in_bytes", "1\n");
    put("cg/my memory/memory.limit_in_bytes", UNLIMITED_V1);
    put("cg/my memory/job_7/step_0/memory.limit_in_bytes", UNLIMITED_V1);
    g_assert_cmpfloat(left(), ==, INFINITY);

    put("cg/my memory/job_7/memory.limit_in_bytes", "5000\n");
    put("cg/my memory/job_7/memory.stat",
        "rss 0\ntotal_cache 3000\ntotal_rss_huge 7\ntotal_rss 1000\ntotal_shmem 200\n");
    g_assert_cmpfloat(left(), ==, 3800);
}

static void test_version_1_in_a_container(void)
{
    put("proc/self/cgroup", "4:memory:/docker/ab\n");
    put("proc/self/mountinfo", "31 22 0:28 /docker/a /elsewhere ro - cgroup cgroup rw,memory\n"
                               "32 22 0:28 /docker/ab /memory ro - cgroup cgroup rw,memory\n");
    put("elsewhereb/memory.limit_in_bytes", "1\n");
    put("memory/memory.limit_in_bytes", "5000\n");
    g_assert_cmpfloat(left(), ==, 5000);

    put("memory/memory.stat", "hierarchical_memory_limit 3000\ntotal_rss 1000\n");
    g_assert_cmpfloat(left(), ==, 2000);
}

static void test_missing_and_damaged(void)
{
    g_assert_cmpfloat(left(), ==, INFINITY);
    put("proc/self/cgroup", "nonsense\n4:memory\n0::/a\n");
    put("proc/self/mountinfo", " - cgroup2\n1 - cgroup2 a b\n" MOUNTS_V2);
    put("sys/fs/cgroup/a/memory.max", "");
    g_assert_cmpfloat(left(), ==, INFINITY);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/cgroup/version-2-limits-of-the-group-and-its-ancestors", test_version_2,
                         in_own_folder);
    g_test_add_data_func("/cgroup/version-2-in-a-container", test_version_2_in_a_container,
                         in_own_folder);
    g_test_add_data_func("/cgroup/version-1-limits-of-the-group-and-its-ancestors", test_version_1,
                         in_own_folder);
    g_test_add_data_func("/cgroup/version-1-in-a-container", test_version_1_in_a_container,
                         in_own_folder);
    g_test_add_data_func("/cgroup/missing-and-damaged-files-set-no-limit", test_missing_and_damaged,
                         in_own_folder);
    return g_test_run();
}
