core_sources += files('cg.c', 'cholesky.c', 'solve.c', 'subspace.c')
