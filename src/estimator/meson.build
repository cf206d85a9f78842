core_sources += files(
  'averaging.c',
  'estimator.c',
  'goal.c',
  'gradient.c',
  'h-h2.c',
  'hierarchical.c',
  'residual-fit.c',
  'residual-integrals.c',
  'residual.c',
  'weighted-residual.c',
)
