render_sources += files(
  'arrow.c', 'contour.c', 'degrees.c', 'display-list.c', 'figure.c', 'geography.c', 'mesh-lines.c',
  'palette.c', 'pen.c', 'picture.c', 'pixels.c', 'raster.c', 'shape.c', 'silhouette.c', 'surface.c',
  'tessellator.c', 'vector.c', 'vector-strokes.c',
)
