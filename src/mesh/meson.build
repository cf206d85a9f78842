core_sources += files(
  'body.c', 'connect.c', 'delaunay.c', 'fit.c', 'locate.c', 'mend.c', 'mesh.c', 'order.c',
  'refine.c', 'triangle.c', 'twins.c', 'validate.c',
)
core_deps += dependency('qhull_r', include_type: 'system')
