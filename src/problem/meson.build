core_sources += files(
  'callback.c', 'cap.c', 'carried.c', 'dual.c', 'elliptic.c', 'flow.c', 'gallery.c', 'load.c', 'neumann.c',
  'octaves.c', 'on-body.c', 'on-sphere.c', 'problem.c', 'sources.c', 'spec-surface.c', 'spec.c',
  'surface-data.c', 'validate.c', 'warnings.c',
)
