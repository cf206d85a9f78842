core_sources += files(
  'assemble.c', 'distant.c', 'footprint.c', 'general.c', 'layer.c', 'near-singular.c', 'pairs.c',
  'row.c', 'targets.c',
)
simd_sources += files(
  'simd/apart.c', 'simd/blocks.c', 'simd/curl.c', 'simd/polar.c', 'simd/sections.c',
)
