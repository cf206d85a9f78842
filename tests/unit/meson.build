# Long numerical comparisons, over code that shorter tests take through the sanitizers.
slow_tests = [
  'spline-quasi', 'operator-body', 'operator-operator', 'general-reference', 'solver-solve',
  'problem-solutions', 'adapt-digits', 'adapt-loop', 'adapt-reference',
]

# Each folder lists its programs, a file test-NAME.c each, in `core_tests` or `render_tests`.
foreach folder : [
  'base', 'harmonics', 'formula', 'mesh', 'spline', 'quadrature', 'samples', 'geodesy',
  'hmatrix', 'operator', 'general', 'solver', 'potential', 'problem', 'adapt',
  'io-mesh', 'io-data', 'io-run', 'api', 'globe', 'plot',
]
  core_tests = []
  render_tests = []
  subdir(folder)
  foreach name : core_tests + render_tests
    slow = (folder + '-' + name) in slow_tests
    test(folder + '-' + name,
      executable('test-@0@-@1@'.format(folder, name), folder / 'test-@0@.c'.format(name),
        dependencies: [support_dep, name in core_tests ? core_dep : render_dep],
      ),
      suite: [name in core_tests ? 'library' : 'render'] + (slow ? ['slow'] : [])
        + (folder + '-' + name == 'adapt-digits' ? ['slowest'] : []),
      env: test_env,
      protocol: 'tap',
      timeout: 300,
    )
  endforeach
endforeach
