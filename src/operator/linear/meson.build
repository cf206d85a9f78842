core_sources += files(
  'assemble.c',
  'hat-points.c', 'hat.c', 'jumps.c', 'linear.c', 'near-edges.c', 'near.c', 'radial.c', 'wu.c',
)
simd_sources += files('simd/arcs.c', 'simd/hats.c', 'simd/jump.c', 'simd/lines.c')
