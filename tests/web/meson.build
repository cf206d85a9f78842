web_env = cli_env
web_env.prepend('PYTHONPATH', meson.project_source_root() / 'tests' / 'cli')
test('web-page', system_python,
  args: files('test_page.py'),
  depends: cli_program,
  env: web_env,
  suite: 'web',
  protocol: 'tap',
  timeout: 600,
)
