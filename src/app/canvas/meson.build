app_sources += files(
  'canvas.c', 'canvas-camera.c', 'canvas-input.c', 'canvas-labels.c', 'canvas-painting.c',
  'canvas-tools.c',
  'frame.c', 'gl-view.c', 'globe-area.c',
)
