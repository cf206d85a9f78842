render_sources += files(
  'colour-bar.c', 'histogram.c', 'patch-tree.c', 'scale.c', 'scene.c',
)
