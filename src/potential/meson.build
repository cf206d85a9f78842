core_sources += files('potential.c')
