core_sources += files(
  'cluster-tree.c', 'enclose.c', 'entries.c', 'far-field.c', 'hmatrix.c', 'near-field.c', 'partition.c',
  'supports.c',
)
simd_sources += files('simd/interpolate.c', 'simd/multiply.c')
