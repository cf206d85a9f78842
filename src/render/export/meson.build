render_deps += [
  cc.find_library('gif', has_headers: 'gif_lib.h'),
  dependency('imagequant', include_type: 'system'),
]
render_sources += files(
  'animation.c', 'command.c', 'export.c', 'gif-file.c', 'montage.c', 'options.c', 'selection.c',
  'sheet.c',
)
