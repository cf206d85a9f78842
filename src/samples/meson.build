core_sources += files('coverage.c', 'interpolant.c', 'samples.c')
