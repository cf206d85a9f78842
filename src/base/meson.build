core_sources += files(
  'error.c', 'excerpt.c', 'gauss.c', 'group.c', 'memory.c', 'number.c', 'place-text.c',
  'progress.c', 'threads.c',
)
program_sources = files('blas-pool.c')
