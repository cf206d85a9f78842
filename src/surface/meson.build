core_sources += files('rim-fit.c', 'rim.c', 'screen.c')
