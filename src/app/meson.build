subdir('model')

app_deps = [
  model_dep,
  dependency('libadwaita-1', version: '>= 1.2', include_type: 'system'),
  dependency('epoxy', include_type: 'system'),
  # Keep to the oldest supported interface: a newer call warns, and a later deprecation does not.
  declare_dependency(compile_args: [
    '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8', '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
    '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2', '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  ]),
]
app_sources = files(
  'application.c', 'window.c', 'window-actions.c', 'window-asking.c', 'window-export.c',
  'window-files.c', 'window-focus.c', 'window-memory.c',
)
app_sources += gnome.compile_resources('window-resources',
  meson.project_source_root() / 'resources/window.gresource.xml',
  source_dir: '../..',
  c_name: 'hs_window',
)
subdir('common')
subdir('canvas')
subdir('panels')
subdir('problem')
subdir('export')

# The window's tests and benchmark link this archive too.
app = static_library('hypersphere-app', app_sources,
  dependencies: app_deps,
  c_pch: '../../pch/with-gtk.h',
)
app_dep = declare_dependency(link_with: app, dependencies: app_deps)

hypersphere = executable('hypersphere', 'main.c', program_sources,
  dependencies: app_dep,
  install: true,
)
