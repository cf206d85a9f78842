core_sources += files(
  'element.c', 'flux.c', 'layer-potential.c', 'pairs.c', 'polynomial.c',
  'principal-value.c',
)
simd_sources += files('simd/sample.c', 'simd/sums.c')
