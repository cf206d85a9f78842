core_sources += files('harmonic-grid.c', 'harmonics.c')
