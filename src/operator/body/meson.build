core_sources += files('assemble.c', 'body.c')
