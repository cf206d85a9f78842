
foreach name : ['mesh', 'spline', 'problem']
  benchmark(name,
    executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: [support_dep, core_dep]),
    timeout: 300,
  )
endforeach

bench_window = executable('bench-window', 'bench-window.c', program_sources, dependencies: app_dep)
benchmark('window', system_python,
  args: [files('bench_window.py'), bench_window, '10000', '140000'],
  depends: hypersphere,
  env: {
    'HYPERSPHERE': hypersphere.full_path(),
    'PYTHONPATH': meson.project_source_root() / 'tests' / 'gui',
    'PYTHONDONTWRITEBYTECODE': '1',
  },
  timeout: 1800,
)
subdir('globe')
subdir('solver')

benchmark('screen', system_python, args: [files('bench_screen.py'), cli_program], timeout: 900)
benchmark('body', system_python, args: [files('bench_body.py'), cli_program], timeout: 900)
