test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root() / 'tests',
  'G_DEBUG': 'fatal-warnings',
  # Tests run side by side, and a spinning thread would take the core that another needs.
  'OMP_WAIT_POLICY': 'passive',
})
support = static_library('test-support', 'graded.c', 'meshes.c', 'reference.c', 'steps.c', 'splines.c',
  c_args: '-DHS_TEST_DATA="@0@"'.format(meson.project_source_root() / 'tests' / 'data'),
  include_directories: include_directories('..'),
  dependencies: core_dep,
)
support_dep = declare_dependency(link_with: support, include_directories: include_directories('..'))
