app_sources += files(
  'body-picture.c', 'data-page.c', 'file-group.c', 'file-jobs.c', 'flow-page.c', 'formula-page.c',
  'gallery-page.c', 'mesh-page.c', 'preview.c', 'preview-pane.c', 'problem-dialog.c',
  'problem-page.c', 'source-row.c', 'sources-page.c', 'surface-page.c', 'variable-row.c',
  'world-map.c',
)
problem_resources = gnome.compile_resources('problem-resources',
  meson.project_source_root() / 'resources/problem.gresource.xml',
  source_dir: '../../..',
  c_name: 'hs_problem',
)
app_sources += problem_resources
