render_deps += dependency('libpng', include_type: 'system')
render_sources += files(
  'camera.c', 'colour-map.c', 'page.c', 'png-file.c', 'projection.c',
  'resource.c', 'svg-text.c', 'text.c',
  'ticks.c', 'view.c',
)
