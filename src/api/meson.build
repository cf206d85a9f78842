core_sources += files('monitor.c', 'options.c', 'run.c', 'step.c', 'system.c')
