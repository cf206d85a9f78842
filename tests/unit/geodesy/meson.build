core_tests += ['gravity']

test('geodesy-geoid',
  executable('test-geodesy-geoid', 'test-geoid.c', dependencies: [support_dep, core_dep]),
  suite: ['library', 'slow'],
  env: test_env,
  protocol: 'tap',
  timeout: 300,
)
