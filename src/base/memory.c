#include "base/memory.h"

#include <math.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "base/cgroup.h"
#include "base/proc-file.h"
#include "hypersphere/error.h"

static double left_under_limit(int resource, const char *usage_key)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
        return INFINITY;
    return (double)limit.rlim_cur - 1024 * hs_proc_file_number("/proc", "self/status", usage_key);
}

double hs_memory_address_space(void)
{
    const double mapped = fmin(INFINITY, left_under_limit(RLIMIT_AS, "VmSize:"));
    return fmax(fmin(mapped, left_under_limit(RLIMIT_DATA, "VmData:")), 0);
}

double hs_memory_available(void)
{
    /* fmin passes over the NaN of a figure that this system does not give. */
    double bytes = hs_cgroup_memory_left("/");
    bytes = fmin(bytes, 1024 * hs_proc_file_number("/proc", "meminfo", "MemAvailable:"));
    return fmax(fmin(bytes, hs_memory_address_space()), 0);
}

static char *format_bytes(double bytes)
{
    return bytes < 1e9 ? g_strdup_printf("%.0f MB", ceil(bytes / 1e6))
                       : g_strdup_printf("%.1f GB", bytes / 1e9);
}

bool hs_memory_check(double bytes, GError **error, const char *subject, ...)
{
    const double too_small_to_ask = 1e6;
    if (bytes < too_small_to_ask)
        return true;
    const double available = hs_memory_available();
    if (bytes <= available)
        return true;

    va_list arguments;
    va_start(arguments, subject);
    g_autofree char *what = g_strdup_vprintf(subject, arguments);
    va_end(arguments);
    g_autofree char *needed = format_bytes(bytes);
    g_autofree char *left = format_bytes(available);
    g_set_error(error, HS_ERROR, HS_ERROR_LIMIT, "%s needs about %s of memory, and %s is available",
                what, needed, left);
    return false;
}

void *hs_memory_in_huge_pages(size_t bytes)
{
    const size_t huge_page = 2 << 20;
    void *block = g_aligned_alloc(MAX(bytes, 1), 1, bytes > huge_page ? huge_page : 64);
    if (bytes > huge_page)
        madvise(block, bytes, MADV_HUGEPAGE);
    return block;
}
