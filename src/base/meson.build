core_sources += files(
  'cgroup.c', 'error.c', 'excerpt.c', 'gauss.c', 'group.c', 'memory.c', 'number.c', 'place-text.c',
  'proc-file.c', 'progress.c', 'threads.c',
)
program_sources = files('blas-pool.c')
