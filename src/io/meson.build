core_deps += dependency('udunits', include_type: 'system')
core_sources += files(
  'angle.c', 'axis.c', 'columns.c', 'foreign.c', 'header.c', 'input.c', 'label.c', 'names.c',
  'output.c', 'places.c', 'row.c', 'scanner.c', 'table.c', 'text.c', 'unit.c',
)
subdir('mesh')
subdir('data')
subdir('run')
