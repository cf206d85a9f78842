render_sources += files(
  'axes.c', 'convergence.c', 'convergence-curves.c', 'marking-chart.c', 'series.c',
)
