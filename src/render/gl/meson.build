render_deps += [
  dependency('epoxy', include_type: 'system'),
  dependency('cglm', include_type: 'system').partial_dependency(compile_args: true, includes: true),
]
render_sources += files(
  'body-table.c', 'coast-table.c', 'gl-globe.c', 'program.c', 'tables.c', 'target.c', 'uniforms.c',
)
