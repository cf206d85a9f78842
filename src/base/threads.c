#include "base/threads.h"

#include <cblas.h>
#include <glib.h>
#include <math.h>
#include <omp.h>
#include <pthread.h>

#include "base/memory.h"

/* OpenMP ends the process if it cannot map a thread's stack, so the stacks get at most a quarter of
 * the address space that is left. */
static int threads_that_fit(int count)
{
    pthread_attr_t defaults;
    size_t stack = 0;
    pthread_attr_init(&defaults);
    pthread_attr_getstacksize(&defaults, &stack);
    pthread_attr_destroy(&defaults);
    return (int)fmin(count, 1 + hs_memory_address_space() / 4 / (double)stack);
}

void hs_threads_use(int count)
{
    static gsize default_count;
    if (g_once_init_enter(&default_count)) {
        /* Read first: the OpenMP build of OpenBLAS passes its own setting on to OpenMP. */
        const gsize found = (gsize)omp_get_max_threads();
        openblas_set_num_threads(1);
        g_once_init_leave(&default_count, found);
    }
    omp_set_num_threads(threads_that_fit(count > 0 ? count : (int)default_count));
}

int hs_threads_count(void)
{
    return omp_get_max_threads();
}
