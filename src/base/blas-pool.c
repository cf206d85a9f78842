/* Linked into each program, and not into the library, whose host may want OpenBLAS's threads.
 *
 * While it is being loaded, OpenBLAS starts a pool with a thread for each core. Each spins for a
 * while and maps a buffer of 128 MB, for which it tries for ever under `ulimit -v`. We use none of
 * them, but main() is too late to say so. OpenBLAS calls the functions below, since a program's own
 * definition comes before a library's. */
#include <cblas.h>
#include <dlfcn.h>

#include "hypersphere/error.h"

HS_API int openblas_num_threads_env(void);
HS_API int blas_thread_init(void);

/* The value of OPENBLAS_NUM_THREADS. */
int openblas_num_threads_env(void)
{
    return 1;
}

/* Starts the pool. In OpenBLAS 0.3.29 even a pool of one maps a buffer, which it never uses. The
 * OpenMP build has no pool of its own, and needs the call. */
int blas_thread_init(void)
{
    if (openblas_get_parallel() == OPENBLAS_THREAD)
        return 0;
    int (*original)(void) = dlsym(RTLD_NEXT, "blas_thread_init");
    return original();
}
