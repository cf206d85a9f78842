core_sources += files('gravity-model.c', 'gravity.c', 'planets.c')
