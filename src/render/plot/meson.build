render_sources += files(
  'axes.c', 'convergence.c', 'convergence-curves.c', 'convergence-names.c', 'marking-chart.c',
  'series.c',
)
