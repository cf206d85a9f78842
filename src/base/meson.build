core_sources += files(
  'cgroup.c', 'error.c', 'excerpt.c', 'gauss.c', 'group.c', 'memory.c', 'number.c', 'place-text.c',
  'proc-file.c', 'progress.c', 'threads.c',
)
core_sources += files('chebyshev.c', 'cloud.c', 'isa.c')
simd_sources = []
program_sources = files('blas-pool.c')
