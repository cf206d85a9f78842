core_deps += dependency('zlib', include_type: 'system')
core_sources += files(
  'command.c',
  'history.c',
  'options.c',
  'run-file.c',
  'run-read.c',
  'run-version-1.c',
  'run-write.c',
  'settings-table.c',
  'study-record.c',
  'variation.c',
)
