render_deps = [
  core_dep,
  dependency('pangocairo', include_type: 'system'),
]
render_sources = [gnome.compile_resources('render-resources',
  meson.project_source_root() / 'resources/render.gresource.xml',
  source_dir: ['../../resources', '../../shaders', 'globe', 'gl', 'web'],
  c_name: 'hs_render',
)]
foreach part : ['common', 'scene', 'globe', 'gl', 'plot', 'words', 'web', 'export']
  subdir(part)
endforeach

render = static_library('hypersphere-render', render_sources,
  dependencies: render_deps,
  c_pch: '../../pch/with-gio.h',
)
render_dep = declare_dependency(link_with: render, dependencies: render_deps)
