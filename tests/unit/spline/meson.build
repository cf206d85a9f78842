core_tests += ['quasi', 'smooth', 'space']

test('spline-galerkin',
  executable('test-spline-galerkin', 'test-galerkin.c', dependencies: [support_dep, core_dep]),
  suite: ['library', 'slow', 'slowest'],
  env: test_env,
  protocol: 'tap',
  timeout: 600,
)
