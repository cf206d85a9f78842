core_sources += files(
  'cap.c', 'elliptic.c', 'gallery.c', 'load.c', 'neumann.c', 'octaves.c', 'problem.c', 'sources.c',
  'spec.c', 'validate.c', 'warnings.c',
)
