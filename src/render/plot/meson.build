render_sources += files(
  'axes.c', 'convergence.c', 'convergence-curves.c', 'convergence-names.c', 'guides.c',
  'marking-chart.c', 'series.c',
)
