app_sources += files(
  'choices.c', 'delivery.c', 'destination.c', 'export.c', 'export-dialog.c', 'export-panel.c',
  'job.c', 'preview.c', 'preview-pane.c', 'request.c',
)
app_sources += gnome.compile_resources('export-resources',
  meson.project_source_root() / 'ui/export/export.gresource.xml',
  source_dir: meson.project_source_root() / 'ui/export',
  c_name: 'hs_export',
)
