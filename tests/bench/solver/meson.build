peaks = []
foreach variant, flags : simd_variants
  peaks += static_library('peak-' + variant, 'peak.c',
    c_args: flags + simd_args + ['-DHS_VARIANT=' + variant],
    include_directories: includes,
    dependencies: core_deps,
  )
endforeach
bench_solver = executable('bench-solver', 'bench-solver.c', program_sources,
  link_with: peaks,
  dependencies: core_dep,
)

# A process each, so that the peak memory is that case's own.
foreach arguments : [
  ['kernels'],
  ['uniform', '5'], ['uniform', '6'], ['uniform', '7'], ['uniform', '8'], ['uniform', '9'],
  ['residual', '100000'], ['hierarchical', '100000'],
  ['residual', '2500', '3'], ['uniform', '6', '3'],
  ['uniform', '4', '5', '1'], ['uniform', '3', '8', '2'],
]
  benchmark('solver-' + '-'.join(arguments), bench_solver, args: arguments, suite: 'solver', timeout: 900)
endforeach
