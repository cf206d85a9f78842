/* All parallel work is OpenMP's, and no result depends on the number of threads. */
#pragma once

/* Sets the threads of the parallel loops that the calling thread starts; 0 is OpenMP's default.
 * There are fewer if their stacks would not fit under `ulimit -v`.
 * Also keeps OpenBLAS to the calling thread, so that the two pools do not fight over the cores. */
void hs_threads_use(int count);

/* How many threads such a loop would have. */
int hs_threads_count(void);
