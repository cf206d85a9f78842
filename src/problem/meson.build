core_sources += files(
  'callback.c', 'cap.c', 'elliptic.c', 'flow.c', 'gallery.c', 'load.c', 'neumann.c', 'octaves.c',
  'problem.c', 'sources.c', 'spec.c', 'validate.c', 'warnings.c',
)
