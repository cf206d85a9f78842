python_env = environment({
  'HYPERSPHERE_CLI': cli_program.full_path(),
  'LD_LIBRARY_PATH': meson.project_build_root(),
  'PYTHONPATH': ':'.join([
    meson.project_source_root() / 'src' / 'python',
    meson.project_source_root() / 'tests' / 'support',
  ]),
  'PYTHONDONTWRITEBYTECODE': '1',
  'G_DEBUG': 'fatal-warnings',
})
foreach name : ['package', 'wheel']
  test('python-' + name, system_python,
    args: files('test_@0@.py'.format(name)),
    depends: [library, cli_program],
    env: python_env,
    suite: ['python'],
    protocol: 'tap',
    timeout: 900,
  )
endforeach
