core_sources += files(
  'extrapolation.c',
  'field.c',
  'marking.c',
  'run.c',
  'settings.c',
  'step-potential.c',
  'step-refine.c',
  'step-solve.c',
  'step-start.c',
  'step.c',
  'study.c',
)
