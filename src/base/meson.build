core_sources += files(
  'cgroup.c', 'chebyshev.c', 'cloud.c', 'error.c', 'excerpt.c', 'gauss.c', 'group.c', 'isa.c',
  'memory.c', 'number.c', 'place-text.c', 'proc-file.c', 'progress.c', 'span.c', 'threads.c',
)
simd_sources = []
program_sources = files('blas-pool.c')
