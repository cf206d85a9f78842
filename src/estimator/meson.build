core_sources += files('estimator.c', 'hierarchical.c', 'residual.c', 'weighted-residual.c')
