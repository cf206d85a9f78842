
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

foreach name : ['screen', 'body', 'release']
  benchmark(name, system_python,
    args: [files('bench_@0@.py'.format(name)), cli_program]
      + (name == 'release' ? [meson.project_source_root(), meson.current_build_dir() / name] : []),
    env: {'PYTHONDONTWRITEBYTECODE': '1'},
    timeout: 1800,
  )
endforeach
