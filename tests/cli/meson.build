cli_env = environment({
  'HYPERSPHERE_CLI': cli_program.full_path(),
  'HYPERSPHERE_BUILD': meson.project_build_root(),
  'PYTHONPATH': meson.project_source_root() / 'tests' / 'support',
  'PYTHONDONTWRITEBYTECODE': '1',
  'G_DEBUG': 'fatal-warnings',
})

# The sanitizer pass leaves out what is slow.
foreach name, suites : {
  'solve': ['cli'],
  'usage': ['cli'],
  'outputs': ['cli'],
  'pages': ['cli'],
  'formats': ['cli'],
  'formulas': ['cli'],
  'edges': ['cli'],
  'screens': ['cli', 'slow'],
  'screen-rates': ['cli', 'slow'],
  'bodies': ['cli', 'slow'],
  'body-rates': ['cli', 'slow'],
  'estimators': ['cli', 'slow'],
  'estimator-rates': ['cli', 'slow'],
  'studies': ['cli', 'slow'],
  'scripts': ['cli'],
  'memory': ['cli', 'slow'],
  'rounding': ['cli', 'slow'],
  'paper': ['cli', 'slow'],
  'docs': ['cli', 'slow'],
}
  test('cli-' + name, system_python,
    args: files('test_@0@.py'.format(name.underscorify())),
    depends: cli_program,
    env: cli_env,
    suite: suites,
    protocol: 'tap',
    timeout: 600,
  )
endforeach

# Here the example meets the project's warnings and linters; the test builds it as a user would.
executable('example-adapt', meson.project_source_root() / 'examples' / 'adapt.c', dependencies: core_dep)
test('cli-install', system_python,
  args: files('test_install.py'),
  depends: [cli_program, hypersphere, library, man_page],
  env: cli_env,
  suite: ['cli', 'slow'],
  protocol: 'tap',
  timeout: 600,
)
