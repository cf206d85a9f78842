core_sources += files(
  'general.c', 'layer.c', 'near-singular.c', 'near.c', 'pairs.c', 'targets.c',
)
simd_sources += files('simd/blocks.c', 'simd/curl.c', 'simd/polar.c')
