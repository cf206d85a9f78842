core_sources += files('harmonic-grid.c', 'harmonics.c')
simd_sources += files('simd/knots.c')
