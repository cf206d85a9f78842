core_sources += files('table.c', 'types.c')
