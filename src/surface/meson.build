core_sources += files(
  'centre.c', 'ellipsoid.c', 'formula-body.c', 'polyhedron.c', 'rim-fit.c', 'rim.c', 'screen.c',
)
